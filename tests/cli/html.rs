//! The elements of the page's HTML.

use std::collections::BTreeMap;

use quick_xml::events::Event;
use serde_json::Value;

#[derive(Debug, Default)]
pub struct Element {
    pub tag: String,
    attributes: BTreeMap<String, String>,
    /// With that of its children.
    pub text: String,
    children: Vec<Element>,
}

impl Element {
    pub fn parse(html: &str) -> Self {
        let unescaped = |text: &str| quick_xml::escape::unescape(text).unwrap().into_owned();
        let mut reader = quick_xml::Reader::from_str(html);
        reader.config_mut().check_end_names = false;
        let mut open = vec![Self::default()];
        loop {
            let before = reader.buffer_position() as usize;
            let has_ended = match reader.read_event().unwrap() {
                Event::Start(start) => {
                    let attribute = |it: quick_xml::events::attributes::Attribute<'_>| {
                        (it.key.as_ref().to_owned(), unescaped(&it.value))
                    };
                    let attributes = start.html_attributes().flatten().map(attribute).collect();
                    open.push(Self { tag: start.name().as_ref().to_owned(), attributes, ..Self::default() });
                    start.name().as_ref() == "input"
                }
                Event::End(_) => true,
                Event::Eof => return open.remove(0),
                _ => {
                    let text = unescaped(&html[before..reader.buffer_position() as usize]);
                    open.iter_mut().for_each(|element| element.text += &text);
                    false
                }
            };
            if has_ended {
                let element = open.pop().unwrap();
                open.last_mut().unwrap().children.push(element);
            }
        }
    }

    /// Those inside it. A selector has `#id`, `.class` or a tag, and spaces lead further inside.
    pub fn all(&self, selector: &str) -> Vec<&Self> {
        let (first, rest) = selector.split_once(' ').unwrap_or((selector, ""));
        let mut found = Vec::new();
        for child in &self.children {
            let is_meant = match first.split_at(1) {
                ("#", id) => child.attribute("id") == id,
                (".", class) => child.has_class(class),
                _ => child.tag == first,
            };
            match is_meant {
                true if rest.is_empty() => found.push(child),
                true => found.extend(child.all(rest)),
                false => found.extend(child.all(selector)),
            }
        }
        found
    }

    pub fn texts(&self, selector: &str) -> Vec<&str> {
        self.all(selector).into_iter().map(|it| it.text.as_str()).collect()
    }

    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }

    pub fn has_class(&self, class: &str) -> bool {
        self.attribute("class").split(' ').any(|own| own == class)
    }

    pub fn is_selected(&self) -> bool {
        self.attributes.contains_key("selected")
    }

    /// What a click on it sends.
    pub fn order(&self) -> Value {
        serde_json::from_str(self.attribute("data-act")).unwrap()
    }
}
