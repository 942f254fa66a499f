//! Files that hold known numbers, under random titles, labels, grouping and wrapping.

/// Gives a number below its argument.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// A decimal number as a file lays it out.
pub struct Layout {
    /// Its lines, without a last line end.
    pub text: String,
    /// The value is `digits` over ten to the power `places`.
    pub digits: String,
    /// See `digits`.
    pub places: usize,
    /// Whether more digits below it could only be another number.
    is_closed: bool,
    /// Whether it starts with a label or a sign, so that it cannot continue the line above.
    is_opened: bool,
}

fn pick<T: Copy>(choose: Choose, choices: &[T]) -> T {
    choices[choose(choices.len())]
}

fn chunks(text: &str, len: usize) -> Vec<&str> {
    text.as_bytes().chunks(len).flat_map(str::from_utf8).collect()
}

impl Layout {
    /// One number, with no title or footer.
    fn bare(choose: Choose) -> Self {
        let len = 1 + pick(choose, &[8, 60, 400]).min(choose(400));
        let mut digit =
            |place| char::from(b'0' + if place == 0 { 1 + choose(9) } else { choose(10) } as u8);
        let digits: String = (0..len).map(&mut digit).collect();
        let whole_len = if choose(3) == 0 { (1 + choose(2)).min(len) } else { len };
        let (whole, places) = digits.split_at(whole_len);
        let sign = pick(choose, &["", "", "", "-"]);
        let label = pick(
            choose,
            &[
                "",
                "",
                "",
                "n = ",
                "N := ",
                "e =\n",
                "π=",
                "30! = ",
                "RSA-129 = ",
                "Modulus:\n",
                "d: ",
                "%1 = ",
                "Out[1]= ",
                "The value is ",
                "The root of 11 is ",
                "It begins with ",
                "100!\n",
            ],
        );

        let (lead, body) = match places {
            "" => (sign.to_owned(), whole),
            _ => (format!("{sign}{whole}."), places),
        };
        let width = pick(choose, &[usize::MAX, 10, 20, 30, 40, 50, 64, 70, 80]);
        let (block, line_end) =
            pick(choose, &[(0, "\n"), (0, "\n"), (0, "\\\n"), (5, "\n"), (10, "\n  ")]);
        let has_counts = block > 0 && choose(3) == 0;
        let is_filled = block == 0 && choose(3) == 0 && label.is_ascii() && !label.contains('\n');
        let lead_end = if lead.is_empty() || is_filled { "" } else { pick(choose, &["", "\n"]) };
        let mut rows: Vec<String> = Vec::new();
        if is_filled && width > label.len() + lead.len() {
            // As a terminal wraps it: the label counts toward the width.
            rows.extend(
                chunks(&format!("{label}{lead}{body}"), width).into_iter().map(String::from),
            );
        } else {
            let mut count = 0;
            for row in chunks(body, width) {
                count += row.len();
                let row = if block > 0 { chunks(row, block).join(" ") } else { row.into() };
                rows.push(if has_counts { format!("{row} : {count}") } else { row });
            }
            rows[0].insert_str(0, &format!("{label}{lead}{lead_end}"));
        }
        let last_len = |index: usize| rows[index].lines().last().map_or(0, str::len);
        Self {
            text: rows.join(line_end),
            digits: format!("{sign}{digits}"),
            places: places.len(),
            is_closed: match rows.len() {
                1 => label.is_empty() && places.is_empty() && block == 0 && lead_end.is_empty(),
                2 => false,
                count => last_len(count - 1) < last_len(1) && !has_counts,
            },
            is_opened: label.contains(['=', ':'])
                || label.is_empty() && !sign.is_empty() && lead_end.is_empty(),
        }
    }

    fn framed(mut self, choose: Choose) -> Self {
        let title = pick(
            choose,
            &[
                "",
                "",
                "A table\n",
                "The first 10 digits, from 2019\n",
                "# a comment\n\n",
                "Result:\n",
                "Run 2 of 3\n=====\n",
                "Source: a book\nDate: 2024-01-05\n",
            ],
        );
        let footer =
            pick(choose, &["", "\n", "\n\nComputed on a Tuesday.\n", ";\n", "\n(100 digits)"]);
        self.text = format!("{title}{}{footer}", self.text);
        self
    }

    /// One number. A reader may refuse it, but must not find another value.
    pub fn one(choose: Choose) -> Self {
        Self::bare(choose).framed(choose)
    }

    /// The text of two numbers, which a reader must refuse. `None` where no reader could tell it
    /// from one number.
    pub fn two(choose: Choose) -> Option<String> {
        let mut first = Self::bare(choose);
        let second = Self::bare(choose);
        let are_single_lines = !first.text.contains('\n') && !second.text.contains(['\n', ' ']);
        let is_closed = first.is_closed && (are_single_lines || first.text.contains('\n'));
        first.text = [first.text.as_str(), pick(choose, &["\n", "\n\n"]), &second.text].concat();
        (is_closed || second.is_opened).then(|| first.framed(choose).text)
    }
}
