//! The start of the real application: what the features need and the project lacks.

mod entity;
mod source;

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexMap;

use super::java::text::{ascii, camel_case, comment, pascal_case, string};
use super::java::{class_names, pattern};
use super::shape::Shape;
use crate::compile::Compiled;
use crate::emit::java::code::{Code, block, code, invoke};
use crate::emit::java::names::Names;
use crate::emit::options::File;
use crate::emit::scaffold::source::Source;
use crate::model::{Case, STANDARD_METHODS, model_named};

/// What the project has already.
#[derive(Debug, Default)]
pub struct Existing {
    /// The package of each class, by its simple name.
    pub classes: IndexMap<String, String>,
    /// The simple names of the entities that have a repository.
    pub stored: HashSet<String>,
    /// The method, or nothing for any, and the path with `*` for each variable.
    pub routes: HashSet<(Option<String>, String)>,
    pub has_application: bool,
}

struct Scaffold<'a> {
    package: &'a str,
    existing: &'a Existing,
    models: BTreeSet<String>,
    files: Vec<File>,
}

pub fn scaffold(features: &[&Compiled], package: &str, existing: &Existing) -> Vec<File> {
    let models = features.iter().flat_map(|compiled| &compiled.feature.models).map(entity::class_name).collect();
    let mut scaffold = Scaffold { package, existing, models, files: Vec::new() };
    if !existing.has_application {
        let class = if scaffold.is_taken("Application") { "ServerApplication" } else { "Application" };
        scaffold.add(class, |source| {
            let run = code!("{}.run({}.class, args);", source.name("SpringApplication"), class);
            let main = block(code!("public static void main({}[] args)", source.name("String")), run);
            block(code!("@{}\npublic class {}", source.name("SpringBootApplication"), class), code!("\n{}", main))
        });
    }
    let mut routes = existing.routes.clone();
    for (compiled, name) in features.iter().zip(class_names(features)) {
        for model in &compiled.feature.models {
            let (class, fields) = (entity::class_name(model), fields_of(&model.plural, features, compiled));
            scaffold.add(&class, |source| entity::write(source, model, &fields, &compiled.feature.models));
            if !existing.stored.contains(&class) {
                scaffold.add(&format!("{class}Repository"), |source| {
                    let (parent, id) =
                        (source.name("JpaRepository"), source.name(entity::id_type(fields.get(&model.id_field))));
                    code!(
                        "public interface {}Repository extends {}<{}, {}> {}",
                        class,
                        parent,
                        source.model(&class),
                        id,
                        "{}"
                    )
                });
            }
        }
        let is_lacking = |case: &&Case| {
            let path = pattern(&case.request.path, false);
            !routes.contains(&(None, path.clone())) && routes.insert((Some(case.request.method.clone()), path))
        };
        let cases: Vec<&Case> = compiled.feature.cases.iter().map(|case| &**case).filter(is_lacking).collect();
        if let Some(first) = cases.first() {
            // Routes that a feature gained later cannot go into the controller that is there.
            let is_taken = scaffold.is_taken(&format!("{name}Controller"));
            let name = if is_taken { name + &pascal_case(&first.operation) } else { name };
            scaffold.add(&format!("{name}Controller"), |source| controller(source, &name, compiled, &cases));
        }
    }
    scaffold.files
}

/// A model's fields in all features. One that refers to a model which `first` lacks cannot be typed, and is left out.
fn fields_of(plural: &str, features: &[&Compiled], first: &Compiled) -> IndexMap<String, Shape> {
    let mut documents = Vec::new();
    for compiled in features {
        let Some(index) = model_named(&compiled.feature.models, plural) else { continue };
        let renumber = |model: usize| model_named(&first.feature.models, &compiled.feature.models[model].plural);
        documents.extend(compiled.plan.documents[index].iter().map(|document| document.renumbered(&renumber)));
    }
    Shape::fields(&documents)
}

impl Scaffold<'_> {
    fn is_taken(&self, class: &str) -> bool {
        self.models.contains(class) || self.existing.classes.contains_key(class)
    }

    fn add(&mut self, class: &str, write: impl FnOnce(&mut Source) -> Code) {
        let path = format!("{}/{class}.java", self.package.replace('.', "/"));
        if self.existing.classes.contains_key(class) || self.files.iter().any(|file| file.path == path) {
            return;
        }
        let mut source = Source { own: self.models.clone(), imports: BTreeSet::new(), models: BTreeSet::new() };
        let code = write(&mut source).render(false, &mut Default::default());
        let elsewhere = source.models.iter().filter_map(|model| {
            Some(format!("{}.{model}", self.existing.classes.get(model).filter(|package| *package != self.package)?))
        });
        source.imports.extend(elsewhere);
        let imports: String = source.imports.iter().map(|import| format!("import {};\n", ascii(import))).collect();
        self.files.push(File { path, content: format!("package {};\n\n{imports}\n{code}\n", ascii(self.package)) });
    }
}

fn controller(source: &mut Source, name: &str, compiled: &Compiled, cases: &[&Case]) -> Code {
    let mut names = Names::default();
    let handler = |case: &&Case| {
        let (http_method, path) = (case.request.method.as_str(), pattern(&case.request.path, true));
        let mapping = match http_method {
            "GET" | "POST" | "PUT" | "PATCH" | "DELETE" => {
                source.annotation(&format!("{}Mapping", pascal_case(http_method)), &string(&path))
            }
            _ if STANDARD_METHODS.contains(&http_method) => {
                let method = format!("{}.{http_method}", source.name("RequestMethod"));
                source.annotation("RequestMapping", &format!("method = {method}, path = {}", string(&path)))
            }
            _ => source.annotation("RequestMapping", &string(&path)),
        };
        let spelled = path.split('/').filter_map(|segment| segment.strip_prefix('{')?.strip_suffix('}'));
        let parameter = |spelled: &str| {
            let variable = case.variables.iter().find(|variable| camel_case(&variable.name, "id") == spelled);
            let id_type = |at: usize| {
                let fields = Shape::fields(&compiled.plan.documents[at]);
                entity::id_type(fields.get(&compiled.feature.models[at].id_field))
            };
            let java_type = source.name(variable.and_then(|variable| variable.model).map_or("String", id_type));
            format!("{} {java_type} {spelled}", source.annotation("PathVariable", &string(spelled)))
        };
        let parameters: Vec<String> = spelled.map(parameter).collect();
        let response = source.name("ResponseEntity");
        let head = invoke(
            format!(
                "public {response}<{}> {}",
                source.name("Object"),
                names.claim_own(&camel_case(&case.operation, "call"))
            ),
            &parameters,
        );
        let body = code!("return {}.status({}.NOT_IMPLEMENTED).build();", response, source.name("HttpStatus"));
        let about = comment(&format!("{}, {}:{}", case.title, compiled.name, case.position.line));
        block(code!("/** {} */\n{}\n{}", about, mapping, head), body)
    };
    let handlers = Code::join(cases.iter().map(handler), "\n\n");
    block(code!("@{}\npublic class {}Controller", source.name("RestController"), name), code!("\n{}", handlers))
}
