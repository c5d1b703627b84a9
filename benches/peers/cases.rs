//! The orders that every tool is given, and how each tool spells them.

use std::fs;
use std::path::Path;

use handlebars::Handlebars;
use serde::Serialize;

use crate::{Result, root};

/// In cents, by id, as `Database.java` and Restory's Background seed them.
const PRICES: [usize; 2] = [10_000, 3_550];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    MockMvc,
    Restory { jar: bool, mock: bool },
    Cucumber,
    Karate,
    Contract,
}

impl Tool {
    /// Restory on the application alone, with its support classes as source.
    pub const RESTORY: Tool = Tool::Restory { jar: false, mock: false };
    pub const RESTORY_WITH_MOCK: Tool = Tool::Restory { jar: false, mock: true };
    /// What the project's own figures are about.
    pub const OWN: [Tool; 3] = [Tool::MockMvc, Tool::Restory { jar: true, mock: false }, Tool::RESTORY];
    pub const PEERS: [Tool; 4] = [Tool::MockMvc, Tool::Cucumber, Tool::Karate, Tool::Contract];

    pub fn name(self) -> &'static str {
        match self {
            Tool::MockMvc => "hand-written MockMvc",
            Tool::Restory { jar: true, mock: false } => "Restory with its jar",
            Tool::Restory { jar: true, mock: true } => "Restory with its jar and the mock's tests",
            Tool::RESTORY => "Restory",
            Tool::RESTORY_WITH_MOCK => "Restory with the mock's tests",
            Tool::Cucumber => "Cucumber",
            Tool::Karate => "Karate",
            Tool::Contract => "Spring Cloud Contract",
        }
    }

    /// Its profile in `pom.xml`, and its folder in `tools`.
    pub fn profile(self) -> &'static str {
        match self {
            Tool::MockMvc => "mockmvc",
            Tool::Restory { .. } => "restory",
            Tool::Cucumber => "cucumber",
            Tool::Karate => "karate",
            Tool::Contract => "contract",
        }
    }

    fn file(self, number: usize) -> String {
        match self {
            Tool::MockMvc => format!("src/test/java/com/example/rentit/Orders{number}Test.java"),
            // It makes a test class of each folder.
            Tool::Contract => format!("src/test/resources/contracts/orders{number}/orders.yml"),
            _ => format!("src/test/resources/cases/orders{number}.feature"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cases {
    pub count: usize,
    pub in_a_file: usize,
    /// The size of Restory's Background: two plants, and the rest in pairs of a plant and an order for it.
    pub rows: usize,
    /// Whether the last case expects a cost that the application does not give.
    pub last_is_wrong: bool,
    /// Whether the cases have different steps, and change the Background's rows.
    pub are_varied: bool,
}

#[derive(Serialize)]
struct CaseFile<'a> {
    file: usize,
    more_rows: &'a [usize],
    cases: &'a [Order],
}

#[derive(Serialize)]
struct Order {
    number: usize,
    plant: usize,
    start: String,
    end: String,
    cost: String,
    step: Step,
    checks: Vec<[String; 2]>,
}

/// What a varied case does to one of the Background's orders.
#[derive(Clone, Copy, Serialize)]
struct Step {
    operation: &'static str,
    method: &'static str,
    id: usize,
    path: &'static str,
    status: &'static str,
}

const STEPS: [Step; 5] = [
    Step { operation: "acceptPO", method: "POST", id: 1, path: "/accept", status: "OPEN" },
    Step { operation: "rejectPO", method: "DELETE", id: 1, path: "/accept", status: "REJECTED" },
    Step { operation: "closePO", method: "DELETE", id: 2, path: "", status: "CLOSED" },
    Step { operation: "cancelPO", method: "POST", id: 2, path: "/cancel", status: "CANCELLED" },
    Step { operation: "dropPO", method: "POST", id: 3, path: "/cancel", status: "CANCELLED" },
];

impl Cases {
    pub fn of(count: usize) -> Cases {
        Cases { count, in_a_file: 50, rows: PRICES.len(), last_is_wrong: false, are_varied: false }
    }

    pub fn write(&self, tool: Tool, project: &Path) -> Result<()> {
        let template = root().join("benches/peers/tools").join(tool.profile()).join(if self.are_varied {
            "varied.hbs"
        } else {
            "cases.hbs"
        });
        let mut templates = Handlebars::new();
        templates.set_strict_mode(true);
        templates.register_template_file("cases", template)?;
        let more_rows: Vec<usize> = (PRICES.len() + 1..).take((self.rows - PRICES.len()) / 2).collect();
        let orders: Vec<Order> = (0..self.count).map(|index| self.order(index)).collect();
        for (file, cases) in (1..).zip(orders.chunks(self.in_a_file)) {
            let path = project.join(tool.file(file));
            fs::create_dir_all(path.parent().unwrap_or(project))?;
            fs::write(path, templates.render("cases", &CaseFile { file, more_rows: &more_rows, cases })?)?;
        }
        Ok(())
    }

    /// No two orders start on the same day.
    fn order(&self, index: usize) -> Order {
        let (year, month, day, days) = (2031 + index / 240, 1 + index / 20 % 12, 1 + index % 20, 1 + index % 7);
        let plant = index % PRICES.len();
        let cents = PRICES[plant] * days + usize::from(self.last_is_wrong && index + 1 == self.count);
        // No two cases of a file have the same steps.
        let step = STEPS[index % STEPS.len()];
        let status = if self.last_is_wrong && index + 1 == self.count { "PENDING" } else { step.status };
        let more = [
            ("_id", step.id.to_string()),
            ("startDate", "\"2031-03-03\"".into()),
            ("endDate", "\"2031-03-07\"".into()),
            ("plant.name", "\"Scissor lift\"".into()),
        ];
        let chosen = more
            .into_iter()
            .enumerate()
            .filter(|(bit, _)| (index / STEPS.len()) >> bit & 1 == 1)
            .map(|(_, check)| check);
        let checks = chosen
            .chain([("poStatus", format!("\"{status}\""))])
            .map(|(path, value)| [path.to_owned(), value])
            .collect();
        Order {
            step,
            checks,
            number: index + 1,
            plant: plant + 1,
            start: format!("{year}-{month:02}-{day:02}"),
            end: format!("{year}-{month:02}-{:02}", day + days - 1),
            cost: format!("{}.{:02}", cents / 100, cents % 100),
        }
    }
}
