//! From the user's settings and the project to the emitter's options: checks and defaults.

use super::application::{self, Application};
use super::features::digest;
use super::reply::Failure;
use super::request::{Generate, Module, Settings};
use super::{classpath, server};
use crate::emit::{BaseClass, Browser, Options, Server, Setup, is_java_keyword};
use crate::model::STANDARD_METHODS;

/// Refuses what is wrong in any project, even one without features.
pub fn validate(settings: &Settings) -> Result<(), Failure> {
    let mut faults = Vec::new();
    for target in settings.targets.iter().filter(|target| !matches!(target.trim(), "mock" | "app" | "server")) {
        faults.push(format!(
            "`{target}` is not one of the `targets`: write `mock`, `app`, `server` or a list such as `mock,app`"
        ));
    }
    faults.extend(server::running(settings).err());
    if let Some(name) = &settings.package_name
        && (!name.split('.').all(is_identifier) || name.split('.').next() == Some("java"))
    {
        faults.push(format!("`{name}` cannot be the `packageName`: write a Java package, such as `com.example.api`"));
    }
    let (files, configuration_classes): (Vec<String>, Vec<String>) =
        trimmed(&settings.context_configuration).into_iter().partition(|name| is_xml(name));
    let conflicts = [
        (
            !files.is_empty() && !configuration_classes.is_empty(),
            "`contextConfiguration` takes classes or XML files, not both: import one from the other",
        ),
        (
            !files.is_empty() && !settings.test_configuration.is_empty(),
            "an XML context cannot import `testConfiguration`: declare those classes as beans in a further XML file",
        ),
        (
            !settings.controllers.is_empty()
                && [&settings.context_configuration, &settings.test_configuration, &settings.profiles]
                    .iter()
                    .any(|list| !list.is_empty()),
            "`controllers` stand alone, without a context: leave out `contextConfiguration`, `testConfiguration` and `profiles`",
        ),
        (
            settings.controllers.is_empty() && !settings.controller_advice.is_empty(),
            "`controllerAdvice` is for `controllers` that stand alone: name those too",
        ),
    ];
    faults.extend(conflicts.into_iter().filter(|(is_there, _)| *is_there).map(|(_, fault)| fault.to_owned()));
    let classes = [
        ("applicationClass", settings.application_class.as_slice()),
        ("baseClass", settings.base_class.as_slice()),
        ("testConfiguration", &settings.test_configuration),
        ("controllers", &settings.controllers),
        ("controllerAdvice", &settings.controller_advice),
        ("hooks", &settings.hooks),
        ("contextConfiguration", &configuration_classes),
    ];
    for (setting, names) in classes {
        for name in trimmed(names).iter().filter(|name| !name.contains('.') || !name.split('.').all(is_identifier)) {
            faults.push(format!(
                "`{name}` cannot be the `{setting}`: write a class with its package, such as `com.example.Shop`"
            ));
        }
    }
    if let Some(suffix) = settings
        .suffix
        .as_ref()
        .filter(|suffix| suffix.is_empty() || !suffix.bytes().all(|b| b.is_ascii_alphanumeric()))
    {
        faults.push(format!("`{suffix}` cannot be the `suffix`: write letters and digits, such as `IT`"));
    }
    if let Some(other) = settings.undescribed_routes.as_ref().filter(|it| !matches!(it.trim(), "report" | "fail")) {
        faults.push(format!("`{other}` cannot be `undescribedRoutes`: write `report` or `fail`"));
    }
    if let Some(other) = settings.browser.as_ref().filter(|it| !Browser::NAMES.contains(&it.trim())) {
        faults.push(format!("`{other}` cannot be the `browser`: write `htmlunit`, `webdriver`, `chrome` or `firefox`"));
    }
    let is_a_route = |text: &&String| match Vec::from_iter(text.split_whitespace()).as_slice() {
        [path] => path.starts_with('/'),
        [method, path] => STANDARD_METHODS.contains(&method.to_uppercase().as_str()) && path.starts_with('/'),
        _ => false,
    };
    for route in settings.excepted_routes.iter().filter(|route| !is_a_route(route)) {
        faults.push(format!("`{route}` is not one of the `exceptedRoutes`: write `/admin/**` or `DELETE /orders/*`"));
    }
    if faults.is_empty() { Ok(()) } else { Err(Failure::setup(faults.join("\n"))) }
}

pub fn resolve(Generate { settings, module, destination }: &Generate) -> Result<Options, Failure> {
    let asks_for = |wanted: &str| settings.targets.iter().any(|target| target.trim() == wanted);
    let candidates = candidates(settings, module);
    let configuration = trimmed(&settings.context_configuration);
    let can_start = !(candidates.is_empty() && configuration.is_empty() && settings.controllers.is_empty());
    let app = asks_for("app") || (settings.targets.is_empty() && can_start);
    let server = server::running(settings).map_err(Failure::setup)?.or(asks_for("server").then_some(Server::Own));
    let starts_a_server = server == Some(Server::Own);
    if starts_a_server && (candidates.is_empty() || !configuration.is_empty() || !settings.controllers.is_empty()) {
        return Err(Failure::setup(
            "the target `server` starts a Spring Boot application, and this project tests none: \
             name it in `applicationClass`, or start the server yourself and set `baseUrl`",
        ));
    }
    let package = package_among(&candidates, settings, module);
    let setup = match configuration.first() {
        _ if !app && !starts_a_server => Setup::None,
        _ if !settings.controllers.is_empty() => Setup::Standalone {
            controllers: trimmed(&settings.controllers),
            advice: trimmed(&settings.controller_advice),
        },
        Some(first) if is_xml(first) => Setup::Xml(
            configuration
                .iter()
                .map(|file| if file.contains(':') { file.clone() } else { format!("classpath:{file}") })
                .collect(),
        ),
        Some(_) => Setup::Classes(configuration),
        None => Setup::Boot(choose(&candidates, &package)?),
    };
    if module.all_libraries_known {
        classpath::check(&module.libraries, matches!(setup, Setup::Boot(_)))?;
    }
    let is_annotated = |class, annotation| application::is_annotated(class, annotation, &destination.test_source_roots);
    Ok(Options {
        package,
        mock: settings.targets.is_empty() || asks_for("mock"),
        setup,
        skips_mock_mvc: !app,
        server,
        hooks: trimmed(&settings.hooks),
        print_exchanges: settings.print_exchanges,
        browser: Browser {
            name: Browser::NAMES[1..].iter().copied().find(|it| settings.browser.as_deref().map(str::trim) == Some(it)),
            binary: settings.browser_binary.clone().unwrap_or_default(),
            driver: settings.browser_driver.clone().unwrap_or_default(),
        },
        report_folder: destination.report_from_classes(),
        fails_on_undescribed_routes: settings.undescribed_routes.as_ref().is_some_and(|it| it.trim() == "fail"),
        excepted_routes: trimmed(&settings.excepted_routes),
        is_served: false,
        drafts: false,
        disposable_database: settings.disposable_database,
        keeps_database: settings.keeps_database,
        waiver_property: settings.waiver_property.clone(),
        profiles: trimmed(&settings.profiles),
        base_class: settings.base_class.as_ref().map(|name| BaseClass {
            // One whose source is elsewhere is taken to start the application, as the shared base classes of a build do.
            starts_the_application: is_annotated(name, "SpringBootTest").unwrap_or(true),
            is_transactional: is_annotated(name, "Transactional").unwrap_or(false),
            name: name.clone(),
        }),
        test_configuration: trimmed(&settings.test_configuration),
        suffix: settings.suffix.clone(),
        libraries: classpath::usable(module),
        versions: digest(&module.libraries),
    })
}

pub fn package(settings: &Settings, module: &Module) -> String {
    package_among(&candidates(settings, module), settings, module)
}

fn package_among(candidates: &[Application], settings: &Settings, module: &Module) -> String {
    let named = settings.controllers.iter().chain(&settings.context_configuration).find(|name| !is_xml(name));
    match (&settings.package_name, candidates) {
        (Some(name), _) => name.clone(),
        (None, [only]) if !only.package.is_empty() => only.package.clone(),
        (None, _) => match named.and_then(|name| name.trim().rsplit_once('.')) {
            Some((package, _)) => package.to_owned(),
            None => package_from_coordinates(module),
        },
    }
}

fn is_xml(name: &str) -> bool {
    name.ends_with(".xml")
}

fn trimmed(list: &[String]) -> Vec<String> {
    list.iter().map(|item| item.trim().to_owned()).collect()
}

fn candidates(settings: &Settings, module: &Module) -> Vec<Application> {
    let own = application::find(&module.source_roots);
    let Some(name) = &settings.application_class else {
        return if own.is_empty() { application::find(&module.upstream_source_roots) } else { own };
    };
    // The class may be in a jar or among the tests, where nothing more can be known of it.
    let named = own.into_iter().find(|found| found.qualified() == *name).unwrap_or_else(|| {
        let (package, class) = name.rsplit_once('.').unwrap_or(("", name));
        Application { package: package.to_owned(), class: class.to_owned(), is_public: true }
    });
    vec![named]
}

fn choose(candidates: &[Application], package: &str) -> Result<String, Failure> {
    let fault = match candidates {
        [] => "`targets` asks for `app`, but no class has @SpringBootApplication: name it in `applicationClass`, or set `contextConfiguration` or `controllers`".into(),
        [only] if only.package.is_empty() => {
            format!("the application {} has no package, so no test can import it: move it into one", only.class)
        }
        [only] if !only.is_public && only.package != package => format!(
            "tests in the package {package} cannot see the application {}: make it public, or leave out `packageName`",
            only.qualified()
        ),
        [only] => return Ok(only.qualified()),
        several => {
            let names: Vec<String> = several.iter().map(Application::qualified).collect();
            format!("there are several applications ({}): name one in `applicationClass`", names.join(", "))
        }
    };
    Err(Failure::setup(fault))
}

fn package_from_coordinates(module: &Module) -> String {
    let mut parts: Vec<String> = Vec::new();
    for written in module.group_id.split('.').chain(module.artifact_id.split('.')) {
        let part: String = written.to_ascii_lowercase().chars().filter(char::is_ascii_alphanumeric).collect();
        if is_identifier(&part) && !(parts.is_empty() && part == "java") {
            parts.push(part);
        } else if !part.is_empty() {
            parts.push(format!("_{part}"));
        }
    }
    parts.dedup();
    if parts.is_empty() { "restory".to_owned() } else { parts.join(".") }
}

fn is_identifier(word: &str) -> bool {
    word.starts_with(|c: char| !c.is_numeric())
        && word.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || c == '$')
        && !is_java_keyword(word)
}
