//! What a step says, before its placeholders and values mean anything.
//!
//! A value is still text here. Where it is empty, the step's doc string stands for it.

use super::tree::Located;

#[derive(Debug, Clone)]
pub enum Phrase {
    Table {
        model: Located,
        class: Option<Located>,
    },
    WrongStateAnswers(Located),
    MissingAnswers(Located),
    Hypermedia,
    SignIn {
        actor: Located,
        user: Located,
        password: Option<Located>,
        roles: Vec<Located>,
        form: Option<Located>,
    },
    ActorHeader {
        actor: Located,
        name: Located,
        value: Located,
    },

    Call(Box<Call>),
    Run {
        actor: Located,
        operation: Located,
    },
    Try {
        actor: Located,
        operation: Located,
        body: Option<Body>,
    },
    Include {
        title: Located,
        row: Option<Located>,
    },
    Follow {
        actor: Located,
        relation: Located,
    },

    Bind {
        name: Located,
        value: Located,
    },
    State {
        field: Located,
        states: Located,
    },
    Condition(Located),
    Part {
        kind: PartKind,
        name: Option<Located>,
        value: Located,
    },
    PartTable(PartKind),
    Upload {
        part: Located,
        file: Located,
        content: Option<Located>,
    },
    NoCsrfToken,

    Effect {
        model: Located,
        kind: EffectKind,
        document: Located,
    },
    Check {
        subject: Subject,
        negated: bool,
        verb: Verb,
        value: Located,
    },
    Remember {
        subject: Subject,
        name: Located,
    },
    MockAnswers(Located),

    Stub {
        class: Located,
        invocation: Invocation,
        answer: StubAnswer,
    },
    Verify {
        class: Located,
        received: Received,
    },
    Browse {
        actor: Located,
        gesture: Gesture,
    },
    Rule {
        kind: RuleKind,
        status: Located,
        body: Option<Located>,
        is_mock_only: bool,
    },
    Success {
        field: Located,
        value: Located,
    },
    SignInBy {
        actor: Located,
        way: SignInWay,
    },
    SignedInHeader {
        name: Located,
        value: Located,
    },
    ActsAs {
        actor: Located,
        document: Located,
    },
    AllowedFor(Located),
    AllowedIf(Located),
    Form {
        model: Located,
        name: Option<Located>,
        value: Located,
    },
    Envelope(Located),
    RememberStored {
        field: Located,
        name: Located,
    },
    RememberArgument {
        number: Located,
        method: Located,
        name: Located,
    },
    PausedJobs,
    FieldTable,
    /// A model's table, with the name that it has in the database.
    InTable {
        name: Located,
        step: Box<Phrase>,
    },
    /// With the tables that it excepts.
    NothingElseIsStored(Vec<Located>),
    /// `Sweeper.expire`
    Job(Located),
    /// A check on every match, or an effect on every item.
    Each(Box<Phrase>),
    Within {
        count: Located,
        step: Box<Phrase>,
    },
}

/// The calls that a Background can say how to turn down, in the order in which the mock looks at them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RuleKind {
    Anonymous,
    Missing,
    Forbidden,
    WrongState,
    Invalid,
}

#[derive(Debug, Clone)]
pub enum SignInWay {
    Calling { operation: Located, body: Option<Body> },
    Claims(Located),
    User(Located),
}

#[derive(Debug, Clone)]
pub struct Invocation {
    pub method: Located,
    pub arguments: Vec<Located>,
}

#[derive(Debug, Clone)]
pub enum StubAnswer {
    Value(Located),
    Throws(Located),
}

#[derive(Debug, Clone)]
pub enum Received {
    /// With the number of times.
    Call(Invocation, Located),
    Nothing,
    NothingElse,
}

#[derive(Debug, Clone)]
pub enum Gesture {
    Open(Located),
    Fill { field: Located, value: Located },
    FillTable,
    Click(Located),
    Submit,
}

#[derive(Debug, Clone)]
pub struct Call {
    pub actor: Located,
    pub operation: Located,
    pub method: Located,
    pub uri: Located,
    pub body: Option<Body>,
    pub link: Option<Located>,
}

#[derive(Debug, Clone)]
pub struct Body {
    pub is_form: bool,
    pub value: Located,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PartKind {
    Header,
    Query,
    FormField,
    Cookie,
    SessionAttribute,
    FlashAttribute,
    ContentType,
    Accept,
    Locale,
    ContextPath,
    ServletPath,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EffectKind {
    Store,
    Remove,
    Unchanged,
    MayChange,
}

#[derive(Debug, Clone)]
pub struct Subject {
    pub kind: SubjectKind,
    pub name: Option<Located>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SubjectKind {
    Status,
    Location,
    ContentType,
    Response,
    Field,
    Header,
    Cookie,
    Link,
    Xpath,
    View,
    Redirect,
    Forward,
    Model,
    Errors,
    Flash,
    Session,
    Events,
    Exception,
    Handler,
    Page,
    Title,
    Address,
    Element,
    Input,
}

impl SubjectKind {
    /// Whether it looks inside the server, where only the application can be checked.
    pub fn is_internal(self) -> bool {
        use SubjectKind::{Errors, Exception, Flash, Forward, Handler, Model, Session, View};
        matches!(self, View | Forward | Model | Errors | Flash | Session | Exception | Handler) || self.is_on_page()
    }

    /// Whether it looks at the page in a browser.
    pub fn is_on_page(self) -> bool {
        matches!(self, Self::Page | Self::Title | Self::Address | Self::Element | Self::Input)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Be { exactly: bool, any_order: bool },
    Contain,
    Have,
    Match,
    HaveItems,
    Exist,
    BeA(JsonType),
    BeGreater,
    BeLess,
}

impl Verb {
    pub const BE: Self = Self::Be { exactly: false, any_order: false };

    pub fn takes_value(self) -> bool {
        !matches!(self, Self::Exist | Self::BeA(_))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum JsonType {
    Number,
    String,
    Boolean,
    List,
    Object,
}

impl Phrase {
    /// Whether it sends a request, or runs a scenario that does.
    pub fn is_call(&self) -> bool {
        matches!(
            self,
            Self::Call(_)
                | Self::Run { .. }
                | Self::Try { .. }
                | Self::Include { .. }
                | Self::Follow { .. }
                | Self::Browse { .. }
                | Self::Job(_)
        )
    }

    /// The step inside any `within`, `each` and `in table`.
    pub(crate) fn innermost(&self) -> &Self {
        match self {
            Self::Each(step) | Self::Within { step, .. } | Self::InTable { step, .. } => step.innermost(),
            _ => self,
        }
    }

    /// What a call sends.
    pub(crate) fn body(&self) -> Option<&Body> {
        match self {
            Self::Call(call) => call.body.as_ref(),
            Self::Try { body, .. } | Self::SignInBy { way: SignInWay::Calling { body, .. }, .. } => body.as_ref(),
            _ => None,
        }
    }

    pub fn remembered_name(&self) -> Option<&Located> {
        match self {
            Self::Remember { name, .. } | Self::RememberStored { name, .. } | Self::RememberArgument { name, .. } => {
                Some(name)
            }
            _ => None,
        }
    }

    /// Whether it only looks at what a call has done.
    pub fn is_observation(&self) -> bool {
        matches!(self, Self::Check { .. }) || self.remembered_name().is_some()
    }

    /// Whether it marks a file as ours. The other phrases are also everyday English, as Cucumber's steps are.
    pub fn is_distinctive(&self) -> bool {
        match self {
            Self::Check { subject, .. } => subject.kind != SubjectKind::Field && !subject.kind.is_on_page(),
            Self::Browse { gesture: Gesture::Open(uri), .. } => {
                uri.unquoted().is_some_and(|(_, path)| path.text.starts_with('/'))
            }
            Self::Stub { .. } => true,
            Self::Call(_) | Self::Table { .. } | Self::Effect { .. } | Self::MockAnswers(_) => true,
            Self::WrongStateAnswers(_) | Self::MissingAnswers(_) | Self::Rule { .. } | Self::Hypermedia => true,
            Self::Each(step) | Self::Within { step, .. } => step.is_distinctive(),
            _ => false,
        }
    }
}
