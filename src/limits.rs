//! How much Restory accepts. Each limit is far above real use; past it the answer is a short refusal.

/// The size of a feature, and of a file that it names.
pub const FILE_BYTES: usize = 8 * 1024 * 1024;
/// How deep a value nests, counting the cells and footnotes that it leads through.
pub const NESTING: usize = 64;
/// The rows of one Background table.
pub const TABLE_ROWS: usize = 50_000;
/// The scenarios of a feature, each Examples row counting as one.
pub const SCENARIOS: usize = 20_000;
/// The operations of a feature.
pub const OPERATIONS: usize = 500;
/// The states of a lifecycle times its operations, each pair being a test.
pub const LIFECYCLE_PAIRS: usize = 20_000;
/// The steps of one case, and of a Background.
pub const CASE_STEPS: usize = 150;
/// The steps of one scenario.
pub const SCENARIO_STEPS: usize = 10_000;

/// The calls and checks of a story, with those of the stories that it includes.
pub const STORY_MOVES: usize = 1_000;
/// The calls and checks of all the stories of a feature.
pub const FEATURE_MOVES: usize = 200_000;
/// The text of a feature once its placeholders, footnotes and files are filled in.
pub const EXPANDED_BYTES: usize = 32 * 1024 * 1024;
/// What an item of a value adds to that size. It takes far more memory than its text does.
pub const ITEM_BYTES: usize = 24;
/// Likewise for a step, each time that a row repeats it.
pub const STEP_BYTES: usize = 96;
/// The situations that the search for a lifecycle visits.
pub const SITUATIONS: usize = 2_000;
/// The characters of a name: a title, an operation, a column, a URI or an expression.
pub const NAME_CHARS: usize = 8_000;
/// The diagnostics shown for one feature.
pub const DIAGNOSTICS: usize = 100;
/// The cases of one operation that are tried from each situation.
pub const CASES_TRIED: usize = 64;
/// The Background rows in one state that are tried, since only some may have the second document that a URI needs.
pub const ROWS_TRIED: usize = 4;
/// A counter has no end, so only so many of the numbers that no `is` step names are states.
pub const UNNAMED_NUMBERS: usize = 12;
/// The documents that one value shows, with those that their forms show.
pub const SHOWN: usize = 20_000;

/// The size of an OpenAPI file.
pub const SPECIFICATION_BYTES: usize = 16 * 1024 * 1024;
/// How deep it nests.
pub const SPECIFICATION_NESTING: usize = 128;
/// Its keys and values, with each YAML alias expanded.
pub const SPECIFICATION_VALUES: usize = 2_000_000;
/// Its operations.
pub const SPECIFICATION_OPERATIONS: usize = 5_000;
/// The properties of one of its schemas that are read, and the parameters of an operation.
pub const SCHEMA_PROPERTIES: usize = 200;
/// The keys and values of one of its examples that a draft takes over.
pub const EXAMPLE_VALUES: usize = 2_000;
