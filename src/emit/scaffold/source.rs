//! The imports of one file of the scaffold.

use std::collections::BTreeSet;

const PACKAGES: [(&str, &str); 10] = [
    ("com.fasterxml.jackson.annotation", "JsonIgnore JsonProperty"),
    (
        "jakarta.persistence",
        "CascadeType CollectionTable Column ElementCollection Embeddable Embedded Entity FetchType GeneratedValue \
        GenerationType Id JoinColumn JoinTable ManyToMany ManyToOne OneToMany OrderColumn Table",
    ),
    ("java.lang", "Boolean Long Object String"),
    ("java.math", "BigDecimal"),
    ("java.time", "LocalDate LocalDateTime OffsetDateTime"),
    ("java.util", "ArrayList List UUID"),
    ("org.springframework.boot", "SpringApplication autoconfigure.SpringBootApplication"),
    ("org.springframework.data.jpa.repository", "JpaRepository"),
    ("org.springframework.http", "HttpStatus ResponseEntity"),
    (
        "org.springframework.web.bind.annotation",
        "DeleteMapping GetMapping PatchMapping PathVariable PostMapping PutMapping RequestMapping RequestMethod RestController",
    ),
];

/// One file's imports.
pub struct Source {
    /// The models' classes, which win over a library's class of the same name.
    pub own: BTreeSet<String>,
    pub imports: BTreeSet<String>,
    /// The models' classes that it names.
    pub models: BTreeSet<String>,
}

impl Source {
    pub fn model(&mut self, class: &str) -> String {
        self.models.insert(class.to_owned());
        class.to_owned()
    }

    pub fn annotation(&mut self, name: &str, arguments: &str) -> String {
        let name = self.name(name);
        if arguments.is_empty() { format!("@{name}") } else { format!("@{name}({arguments})") }
    }

    /// How the file spells a library's class.
    pub fn name(&mut self, simple: &str) -> String {
        let mut known =
            PACKAGES.iter().flat_map(|(package, names)| names.split(' ').map(move |name| format!("{package}.{name}")));
        match known.find(|qualified| qualified.rsplit('.').next() == Some(simple)) {
            Some(qualified) if self.own.contains(simple) => return qualified,
            qualified => self.imports.extend(qualified.filter(|name| !name.starts_with("java.lang."))),
        }
        simple.to_owned()
    }
}
