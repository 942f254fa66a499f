//! A document as plain data, and its spelling in HTML and in Markdown.

use crate::plot::Figure;
use crate::words::escaped;

pub enum Block {
    Heading {
        id: &'static str,
        text: &'static str,
    },
    Text(String),
    Warning(String),
    /// Links to headings, each an id and a text.
    Contents(Vec<(&'static str, &'static str)>),
    /// An empty table is left out.
    Table(Table),
    /// A table that opens on a click.
    Folded(Table),
    Figures(Vec<Figure>),
    /// Blocks that stay together, and may stand beside the next card on a wide screen.
    Card {
        is_wide: bool,
        blocks: Vec<Block>,
    },
}

pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

pub struct Cell {
    text: String,
    tone: Tone,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Plain,
    Good,
    Bad,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::toned(text, Tone::Plain)
    }
}

impl Cell {
    pub fn toned(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone }
    }

    fn html(&self) -> String {
        /// A longer cell is words, which may wrap.
        const SHORT: usize = 20;
        let tone = match self.tone {
            Tone::Plain => "",
            Tone::Good => "good",
            Tone::Bad => "bad",
        };
        let length = if self.text.len() > SHORT { " long" } else { "" };
        match format!("{tone}{length}").trim() {
            "" => format!("<td>{}</td>", escaped(&self.text)),
            class => format!("<td class=\"{class}\">{}</td>", escaped(&self.text)),
        }
    }

    fn markdown(&self) -> String {
        let text = escaped(&self.text).replace('|', "\\|");
        if self.tone == Tone::Bad { format!("**{text}**") } else { text }
    }
}

impl Table {
    pub fn new<'a>(header: impl IntoIterator<Item = &'a str>, rows: Vec<Vec<Cell>>) -> Self {
        Self { header: header.into_iter().map(String::from).collect(), rows }
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn html(&self) -> String {
        let header = joined(&self.header, |text| format!("<th>{}</th>", escaped(text)));
        let rows = joined(&self.rows, |row| format!("<tr>{}</tr>\n", joined(row, Cell::html)));
        format!("<div class=\"table\"><table>\n<tr>{header}</tr>\n{rows}</table></div>\n")
    }

    fn markdown(&self) -> String {
        let line = |row: &Vec<Cell>| joined(row, |cell| format!("| {} ", cell.markdown())) + "|\n";
        let header = line(&self.header.iter().map(Cell::from).collect());
        format!("{header}{}|\n{}\n", "|---".repeat(self.header.len()), joined(&self.rows, line))
    }
}

impl Block {
    pub fn heading(id: &'static str, text: &'static str) -> Self {
        Self::Heading { id, text }
    }

    fn html(&self) -> String {
        match self {
            Self::Heading { id, text } => format!("<h2 id=\"{id}\">{text}</h2>\n"),
            Self::Text(text) => format!("<p>{}</p>\n", escaped(text)),
            Self::Warning(text) => format!("<p class=\"bad\">{}</p>\n", escaped(text)),
            Self::Contents(links) => {
                let links = joined(links, |(id, text)| format!("<a href=\"#{id}\">{text}</a>\n"));
                format!("<nav>\n{links}</nav>\n")
            }
            Self::Table(table) if table.is_empty() => String::new(),
            Self::Table(table) => table.html(),
            Self::Folded(table) => {
                format!(
                    "<details><summary>The measurements</summary>\n{}</details>\n",
                    table.html()
                )
            }
            Self::Figures(figures) => {
                let figures = joined(figures, |Figure { svg, caption, .. }| {
                    format!(
                        "<figure>\n{svg}<figcaption>{}</figcaption></figure>\n",
                        escaped(caption)
                    )
                });
                format!("<div class=\"figures\">\n{figures}</div>\n")
            }
            Self::Card { is_wide, blocks } => {
                let class = if *is_wide { " class=\"wide\"" } else { "" };
                format!("<section{class}>\n{}</section>\n", joined(blocks, Self::html))
            }
        }
    }

    fn markdown(&self) -> String {
        match self {
            Self::Heading { text, .. } => format!("## {text}\n\n"),
            Self::Text(text) => format!("{}\n\n", escaped(text)),
            Self::Warning(text) => format!("**{}**\n\n", escaped(text)),
            Self::Table(table) if !table.is_empty() => table.markdown(),
            Self::Contents(_) | Self::Table(_) | Self::Folded(_) => String::new(),
            Self::Figures(all) => joined(all, |it| format!("![{}]({})\n\n", it.caption, it.path())),
            Self::Card { blocks, .. } => joined(blocks, Self::markdown),
        }
    }
}

fn joined<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    items.iter().map(spell).collect()
}

/// A page that needs no other file.
pub fn html(title: &str, blocks: &[Block]) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n<main>\n<h1>{title}</h1>\n{}</main>\n</html>\n",
        include_str!("style.css"),
        joined(blocks, Block::html)
    )
}

pub fn markdown(title: &str, blocks: &[Block]) -> String {
    format!("# {title}\n\n{}\n", joined(blocks, Block::markdown).trim_end())
}
