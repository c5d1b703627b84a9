//! Settings, their defaults, and what the project must offer.

use restory::workspace::{Cause, Generate};

use crate::project::{Expect, Project};

const BOOT: [&str; 7] = [
    "org.springframework:spring-core",
    "org.springframework:spring-webmvc",
    "org.springframework:spring-test",
    "org.springframework.boot:spring-boot-test",
    "org.junit.jupiter:junit-jupiter-api",
    "com.jayway.jsonpath:json-path",
    "tools.jackson.core:jackson-databind",
];

fn add_application(project: &Project, root: &str, package: &str) {
    let source = format!("package {package};\n@SpringBootApplication\nclass Shop {{}}");
    project.write(&format!("{root}/{package}/Shop.java"), &source);
}

fn classpath(libraries: &[&str], version: &str) -> impl FnOnce(&mut Generate) {
    move |job| {
        job.module.libraries = libraries.iter().map(|library| (library.to_string(), version.to_owned())).collect();
        job.module.all_libraries_known = true;
    }
}

#[test]
fn without_an_application_the_mock_is_tested_in_a_package_made_of_the_coordinates() {
    for (group, artifact, folder) in [
        ("com.acme", "order-api", "com/acme/orderapi"),
        ("com.acme.shop", "Shop", "com/acme/shop"),
        ("java.new", "2fa", "_java/_new/_2fa"),
    ] {
        let project = Project::with(&["ant"]);
        let reply = project.generate_with(|job| {
            job.module.group_id = group.into();
            job.module.artifact_id = artifact.into();
        });
        assert!(reply.succeeds().notes.iter().any(|note| note.contains("only the mock is tested")));
        assert!(project.has(&format!("out/{folder}/AntMockTest.java")), "{folder}");
        assert!(!project.has(&format!("out/{folder}/AntAppTest.java")));
    }
}

#[test]
fn the_modules_own_application_comes_before_one_upstream() {
    let project = Project::with(&["ant"]);
    add_application(&project, "upstream", "far");
    project.generate().succeeds();
    assert!(project.has("out/far/AntAppTest.java") && project.has("out/far/AntMockTest.java"));

    project.write("main/Shop.kt", "package near\n\n@SpringBootApplication\nclass Shop\n");
    project.generate().succeeds();
    assert!(project.has("out/near/AntAppTest.java") && !project.has("out/far"));
}

#[test]
fn several_applications_need_a_choice_unless_only_the_mock_is_tested() {
    let project = Project::with(&["ant"]);
    add_application(&project, "main", "one");
    add_application(&project, "main", "two");
    project.generate().fails(Cause::Setup, "(one.Shop, two.Shop): name one in `applicationClass`");

    project.generate_with(|job| job.settings.targets = vec!["mock".into()]).succeeds();
    assert!(project.has("out/api/AntMockTest.java"));

    project.generate_with(|job| job.settings.application_class = Some("two.Shop".into())).succeeds();
    assert!(project.has("out/two/AntAppTest.java"));
}

#[test]
fn an_application_that_the_tests_cannot_reach_is_refused() {
    let project = Project::with(&["ant"]);
    project.generate_with(|job| job.settings.targets = vec!["app".into()]).fails(Cause::Setup, "no class has");
    add_application(&project, "main", "hidden");
    project.generate_with(|job| job.settings.package_name = Some("api".into())).fails(Cause::Setup, "make it public");
    project.write("main/hidden/Shop.java", "@SpringBootApplication public class Shop {}");
    project.generate().fails(Cause::Setup, "Shop has no package");
}

#[test]
fn wrong_settings_are_named() {
    let project = Project::with(&[]);
    for name in ["com.order-api", "com..acme", "com.class", "2fa", "../up", "java.api", ""] {
        project.generate_with(|job| job.settings.package_name = Some(name.into())).fails(Cause::Setup, "`packageName`");
    }
    for name in ["Shop", "com.acme.Shop.class"] {
        let reply = project.generate_with(|job| job.settings.application_class = Some(name.into()));
        reply.fails(Cause::Setup, "`applicationClass`");
    }
    project.generate_with(|job| job.settings.targets = vec!["both".into()]).fails(Cause::Setup, "`both` is not");
}

#[test]
fn set_ups_that_exclude_each_other_are_refused() {
    let project = Project::with(&[]);
    let list = |names: &[&str]| names.iter().map(|name| name.to_string()).collect::<Vec<_>>();
    let mixed = project.generate_with(|job| job.settings.context_configuration = list(&["a.Web", "web.xml"]));
    mixed.fails(Cause::Setup, "classes or XML files, not both");
    let advice = project.generate_with(|job| job.settings.controller_advice = list(&["a.Advice"]));
    advice.fails(Cause::Setup, "name those too");
    let both = project.generate_with(|job| {
        job.settings.controllers = list(&["a.Controller"]);
        job.settings.context_configuration = list(&["a.Web"]);
    });
    both.fails(Cause::Setup, "stand alone, without a context");
}

#[test]
fn the_classpath_must_hold_what_the_generated_code_needs() {
    let project = Project::with(&["ant"]);
    add_application(&project, "main", "shop");
    project.generate_with(classpath(&BOOT, "7.0.1")).succeeds();
    project.generate_with(classpath(&BOOT, "5.3.39")).fails(Cause::Setup, "has Spring 5.3.39");
    project.generate_with(classpath(&BOOT[..6], "6.2.0")).fails(Cause::Setup, "need jackson-databind on the test");
    project.generate_with(classpath(&[], "")).fails(
        Cause::Setup,
        "need spring-webmvc, jackson-databind, spring-test, JUnit Jupiter, json-path, spring-boot-test on the test classpath: add \
         org.springframework.boot:spring-boot-starter-web and org.springframework.boot:spring-boot-starter-test",
    );
}

#[test]
fn a_module_without_features_needs_nothing_and_gets_nothing() {
    let project = Project::with(&[]);
    project.generate_with(classpath(&BOOT[..1], "5.3.39")).succeeds();
    assert!(project.files("").is_empty());
}
