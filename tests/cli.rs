//! The command line, run as a user runs it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;
use walkdir::WalkDir;

const PING: &str = "Feature: Ping
  Scenario: Ping
    When user calls 'ping' using GET on '/ping'
    Then status code must be 200
";

struct Run {
    status: i32,
    out: String,
    err: String,
}

fn restory(folder: &Path, arguments: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_restory"));
    let output = command.current_dir(folder).args(arguments.split_whitespace()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().replace('\\', "/");
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, content) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

#[test]
fn check_counts_a_file_once_however_often_it_is_named() {
    let folder = folder_with(&[("ping.feature", PING)]);
    let run = restory(folder.path(), "check ping.feature .");
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, "Checked 1 feature with 1 test\n", ""));
}

#[test]
fn errors_exit_with_1_and_name_the_path_as_it_was_given() {
    let folder = folder_with(&[("api/ping.feature", &PING.replace("status code must be", "juggles"))]);
    let run = restory(folder.path(), "generate api --out out");
    assert_eq!(run.status, 1);
    assert!(run.err.starts_with("api/ping.feature:4:10: error: "), "{}", run.err);
    assert!(run.err.contains("4 |     Then juggles 200\n"), "{}", run.err);
    assert!(run.err.ends_with("restory: 1 error in 1 feature\n"), "{}", run.err);
    assert!(!folder.path().join("out").exists());
}

#[test]
fn a_wrong_call_exits_with_2_and_says_what_is_wrong() {
    let folder = folder_with(&[("ping.feature", PING)]);
    for (arguments, expected) in [
        ("", "Usage:"),
        ("chekc .", "'check'"),
        ("check", "<PATH>"),
        ("check missing.feature", "no such file or folder"),
        ("generate .", "--out"),
        ("generate . --out out --targets moc", "`moc` is not one of the `targets`"),
        ("generate . --out out --library jsoup", "write a group and an artifact"),
        ("generate . --out ping.feature", "cannot write"),
    ] {
        let run = restory(folder.path(), arguments);
        assert_eq!(run.status, 2, "{arguments}");
        assert!(run.err.contains(expected), "{arguments}: {}", run.err);
    }
}

#[test]
fn generate_finds_the_application_of_the_enclosing_project() {
    let folder = folder_with(&[
        ("pom.xml", ""),
        ("src/main/java/Shop.java", "package com.acme; @SpringBootApplication public class Shop {}"),
        ("src/test/resources/ping.feature", PING),
    ]);
    let exists = |path: &str| folder.path().join(path).exists();

    assert_eq!(restory(folder.path(), "generate src/test/resources --out out").status, 0);
    assert!(exists("out/com/acme/PingAppTest.java") && exists("out/com/acme/PingMockTest.java"));

    assert_eq!(restory(folder.path(), "generate src --out out --package-name api --targets mock").status, 0);
    assert!(exists("out/api/PingMockTest.java") && !exists("out/api/PingAppTest.java") && !exists("out/com"));
}

#[test]
fn generate_says_that_seeding_needs_a_library() {
    let feature = PING.replace("  Scenario", "  Background:\n    Given the following $Plants\n  Scenario");
    let folder = folder_with(&[("ping.feature", &feature)]);
    let generate = "generate . --out out --application-class com.acme.Shop";
    let advises =
        |run: Run| run.status == 0 && (run.out + &run.err).contains("add `--library org.hibernate.orm:hibernate-core`");
    assert!(advises(restory(folder.path(), generate)));
    assert!(!advises(restory(folder.path(), &format!("{generate} --library org.hibernate.orm:hibernate-core"))));
}

#[test]
fn output_is_the_same_bytes_in_any_folder_locale_and_time_zone() {
    // Turkish changes the case of `I` in its own way, and writes numbers and dates differently.
    const INVOICES: &str = "Feature: INVOICES
  Background:
    Given the following $Invoices
      | id | issuer | total  | issued     | paidAt               |
      | 1  | Işık   | 1234.5 | 2031-12-31 | 2031-12-31T23:30:00Z |

  Scenario: Is it issued
    When user calls 'findInvoice' using GET on '/invoices/{id}'
    Then status code must be 200
    And the response must be '#{$Invoices.findOne(id)}'
";
    let generate = |project: &str, locale: &str, zone: &str| {
        let folder = folder_with(&[
            (&format!("{project}/pom.xml"), ""),
            (
                &format!("{project}/src/main/java/Shop.java"),
                "package shop; @SpringBootApplication public class Shop {}",
            ),
            (&format!("{project}/features/invoices.feature"), INVOICES),
            (&format!("{project}/features/more/ping.feature"), PING),
        ]);
        let (features, out) = (folder.path().join(project).join("features"), folder.path().join(project).join("out"));
        let mut command = Command::new(env!("CARGO_BIN_EXE_restory"));
        command.envs([("LANG", locale), ("LC_ALL", locale), ("TZ", zone)]);
        let run = command.arg("generate").arg(features).arg("--out").arg(&out).output().unwrap();
        assert!(run.status.success(), "{run:?}");
        let files = WalkDir::new(&out).into_iter().flatten().filter(|entry| entry.file_type().is_file());
        files
            .map(|file| (file.path().strip_prefix(&out).unwrap().to_owned(), fs::read_to_string(file.path()).unwrap()))
            .collect::<BTreeMap<_, _>>()
    };
    let plain = generate("api", "C", "UTC");
    assert!(plain.contains_key(Path::new("shop/InvoicesAppTest.java")), "{:?}", plain.keys());
    assert_eq!(generate("我的 项目/order api", "tr_TR.UTF-8", "Pacific/Kiritimati"), plain);
}

#[test]
fn the_language_server_takes_the_flag_that_clients_add_and_prints_only_the_protocol() {
    let run = restory(Path::new("."), "lsp --stdio");
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (1, "", ""));
}

#[test]
fn help_and_version_succeed() {
    let version = restory(Path::new("."), "--version");
    assert_eq!((version.status, version.out.trim()), (0, concat!("restory ", env!("CARGO_PKG_VERSION"))));
    let help = restory(Path::new("."), "generate --help");
    assert!(help.status == 0 && help.out.contains("--package-name"), "{}", help.out);
}

#[test]
fn a_base_class_is_read_to_see_whether_it_starts_the_application() {
    for (annotation, starts_it, leaves_the_transaction) in
        [("", true, false), ("@SpringBootTest", false, false), ("@Transactional", true, true)]
    {
        let folder = folder_with(&[
            ("pom.xml", ""),
            ("src/main/java/shop/Shop.java", "package shop; @SpringBootApplication class Shop {}"),
            ("src/test/java/shop/Base.java", &format!("package shop; {annotation} class Base {{}}")),
            ("src/test/resources/ping.feature", PING),
        ]);
        assert_eq!(restory(folder.path(), "generate src --out out --base-class shop.Base").status, 0);
        let test = fs::read_to_string(folder.path().join("out/shop/PingAppTest.java")).unwrap();
        assert_eq!(
            (test.contains("@SpringBootTest("), test.contains("NOT_SUPPORTED")),
            (starts_it, leaves_the_transaction),
            "{test}"
        );
    }
}
