//! Several executions of the goal in one module.

use restory::workspace::{Cause, Reply};

use crate::project::{Expect, Project, feature};

/// Runs the executions in order. Each is an id, which is also its folder of features, and an output folder.
fn build(project: &Project, executions: &[(&str, &str)]) -> Vec<Reply> {
    let all: Vec<_> = executions.iter().map(|(id, output)| project.execution(id, output)).collect();
    let run = |index: usize| {
        project.generate_from(&format!("features/{}", all[index].id), |job| {
            job.destination.execution = all[index].clone();
            job.destination.earlier = all[..index].to_vec();
            job.destination.configured = Some(all.iter().map(|execution| execution.id.clone()).collect());
            job.destination.test_source_roots = all[..=index].iter().map(|it| it.output_directory.clone()).collect();
        })
    };
    (0..all.len()).map(run).collect()
}

/// The number of files that a successful build changed.
#[track_caller]
fn changes(project: &Project, executions: &[(&str, &str)]) -> usize {
    build(project, executions).into_iter().map(|reply| reply.succeeds().changed.len()).sum()
}

fn copies(project: &Project, name: &str) -> usize {
    project.files("").keys().filter(|path| path.ends_with(name)).count()
}

const LAYOUTS: [[(&str, &str); 2]; 2] = [[("a", "out"), ("b", "out")], [("a", "out"), ("b", "other")]];

#[test]
fn neither_disturbs_the_other_and_support_exists_once() {
    for executions in LAYOUTS {
        let project = Project::with(&["a/ant", "b/bee"]);
        let census = || ["AntMockTest.java", "BeeMockTest.java", "Json.java"].map(|name| copies(&project, name));
        changes(&project, &executions);
        assert_eq!(census(), [1, 1, 1]);
        assert_eq!(changes(&project, &executions), 0);

        project.remove("features/a");
        changes(&project, &executions);
        assert_eq!(census(), [0, 1, 1]);

        project.write("features/a/ant.feature", &feature("ant"));
        changes(&project, &executions);
        assert_eq!(census(), [1, 1, 1]);

        project.remove("features/b");
        changes(&project, &executions);
        assert_eq!(census(), [1, 0, 1]);
    }
}

#[test]
fn a_feature_can_move_between_them() {
    for executions in LAYOUTS {
        let project = Project::with(&["a/ant"]);
        changes(&project, &executions);
        for (from, to, call) in [("a", "b", "march"), ("b", "a", "rest")] {
            project.remove(&format!("features/{from}"));
            project.write(&format!("features/{to}/ant.feature"), &feature(call));
            changes(&project, &executions);
            assert_eq!(copies(&project, "AntScenarios.java"), 1);
        }
    }
}

#[test]
fn the_output_of_one_that_was_taken_out_of_the_build_goes() {
    for executions in LAYOUTS {
        let project = Project::with(&["a/ant", "b/bee"]);
        changes(&project, &executions);
        project.write("classes/api/BeeMockTest.class", "");
        changes(&project, &executions[..1]);
        let census = ["AntMockTest.java", "BeeMockTest.java", "BeeMockTest.class"].map(|name| copies(&project, name));
        assert_eq!(census, [1, 0, 0]);
    }
}

#[test]
fn a_run_from_the_command_line_does_not_keep_stale_files_alive() {
    let project = Project::with(&["ant", "bee"]);
    project.generate_with(|job| job.destination.execution.id = "default-cli".into()).succeeds();
    project.remove("features/bee.feature");
    project.generate().succeeds();
    assert!(project.has("out/api/AntMockTest.java") && !project.has("out/api/BeeMockTest.java"));
}

#[test]
fn two_different_classes_of_one_name_are_refused() {
    for executions in LAYOUTS {
        let project = Project::with(&["a/ant"]);
        project.write("features/b/ant.feature", &feature("march"));
        build(&project, &executions).remove(1).fails(Cause::Setup, "the executions `a` and `b` each generate");
    }
}
