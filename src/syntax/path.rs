//! The path of a field: `plant.name`, `lines[0].sku`, `$['a.b']`, `$.errors[*].path`.

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Segment {
    Key(String),
    Index(usize),
    Every,
}

impl Segment {
    pub(crate) fn key(&self) -> Option<&String> {
        if let Self::Key(key) = self { Some(key) } else { None }
    }
}

/// Nothing for the rest of JSONPath (filters, slices, functions), which only Java evaluates.
pub fn parse(path: &str) -> Option<Vec<Segment>> {
    if !path.is_empty() && path.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return Some(vec![Segment::Key(path.to_owned())]);
    }
    let rooted = path == "$" || path.starts_with("$.") || path.starts_with("$[");
    let whole = match rooted {
        true => path[1..].to_owned(),
        false if path.starts_with('[') => path.to_owned(),
        false => format!(".{path}"),
    };
    let mut rest = whole.as_str();
    let mut segments = Vec::new();
    while !rest.is_empty() {
        let (segment, after) = if let Some(quoted) = rest.strip_prefix("['") {
            let (key, after) = quoted.split_once('\'')?;
            (Segment::Key(key.to_owned()), after.strip_prefix(']')?)
        } else if let Some(inside) = rest.strip_prefix('[') {
            let (index, after) = inside.split_once(']')?;
            (if index == "*" { Segment::Every } else { Segment::Index(index.parse().ok()?) }, after)
        } else {
            let inside = rest.strip_prefix('.')?;
            let (key, after) = inside.split_at(inside.find(['.', '[']).unwrap_or(inside.len()));
            if key.is_empty() || key.contains('(') {
                return None;
            }
            (if key == "*" { Segment::Every } else { Segment::Key(key.to_owned()) }, after)
        };
        segments.push(segment);
        rest = after;
    }
    Some(segments)
}

pub fn is_definite(path: &str) -> bool {
    parse(path).is_some_and(|segments| !segments.contains(&Segment::Every))
}

/// The spelling that [`parse`] reads.
pub fn render(segments: &[Segment]) -> String {
    let step = |segment: &Segment| match segment {
        Segment::Key(key) if key.is_empty() || key.contains(['.', '[', '(', '*', '$']) => format!("['{key}']"),
        Segment::Key(key) => format!(".{key}"),
        Segment::Index(index) => format!("[{index}]"),
        Segment::Every => "[*]".to_owned(),
    };
    let text: String = segments.iter().map(step).collect();
    if text.is_empty() { "$".to_owned() } else { text.trim_start_matches('.').to_owned() }
}
