#!/bin/sh
# A tour of the quorem command, which must be on the PATH.
set -ex
quorem div 100 7
quorem div 10^1000000 2^61-1 --remainder
quorem sqrt 2 --digits 30
quorem series 1-x-x^2 --terms 6
