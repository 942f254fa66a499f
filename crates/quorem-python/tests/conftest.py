import sys

from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=300,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# Python's own conversions are the reference. The limit is tested in processes of their own.
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
