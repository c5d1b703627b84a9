//! The settings of a server that is already running.

use std::net::Ipv4Addr;

use super::request::Settings;
use crate::emit::Server;

/// A message never repeats a URL, which may hold a password.
pub fn running(settings: &Settings) -> Result<Option<Server>, String> {
    let given = |value: &Option<String>| value.as_deref().map(str::trim).filter(|it| !it.is_empty()).map(str::to_owned);
    let (allowed_host, jdbc_url) = (given(&settings.allowed_host), given(&settings.jdbc_url));
    let Some(base_url) = given(&settings.base_url) else {
        return match jdbc_url {
            Some(_) => Err("`jdbcUrl` is the database of a server that is already running: set `baseUrl` too".into()),
            None => Ok(None),
        };
    };
    let host = host_of(&base_url)
        .ok_or("`baseUrl` must look like `http://127.0.0.1:8080/shop`, with no user, password, query or fragment")?;
    let is_loopback = ["localhost", "[::1]"].iter().any(|own| own.eq_ignore_ascii_case(host))
        || host.parse::<Ipv4Addr>().is_ok_and(|address| address.is_loopback());
    let is_a_target = |name: &str| settings.targets.iter().any(|target| target.trim() == name);
    if !is_loopback && !allowed_host.as_ref().is_some_and(|allowed| allowed.eq_ignore_ascii_case(host)) {
        return Err(format!(
            "the tests change data, and `baseUrl` names {host}, which is not this machine: \
             if its data may be changed, set `allowedHost` to {host} in the plugin's configuration"
        ));
    } else if !settings.targets.is_empty() && !is_a_target("server") {
        return Err("`baseUrl` is for the target `server`: add that to `targets`".into());
    } else if jdbc_url.as_ref().is_some_and(|url| !url.starts_with("jdbc:") || holds_a_password(url)) {
        return Err("`jdbcUrl` must start with `jdbc:` and hold no password, since it goes into the generated tests: \
                    give that as the environment variable RESTORY_JDBCPASSWORD"
            .into());
    }
    Ok(Some(Server::Running { base_url, allowed_host, jdbc_url }))
}

fn holds_a_password(url: &str) -> bool {
    let authority = url.split_once("//").and_then(|(_, rest)| rest.split(['/', '?', ';']).next());
    url.to_lowercase().contains("password=") || authority.is_some_and(|it| it.contains('@'))
}

fn host_of(url: &str) -> Option<&str> {
    let rest = url.strip_prefix("http://").or_else(|| url.strip_prefix("https://"))?;
    let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
    let host = match authority.rsplit_once(':').filter(|_| !authority.ends_with(']')) {
        Some((host, port)) => port.parse::<u16>().ok().map(|_| host)?,
        None => authority,
    };
    let has_only = |text: &str, marks: &str| text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c));
    let address = host.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
    let is_a_host = address.map_or(!host.is_empty() && has_only(host, ".-"), |it| has_only(it, ":."));
    (is_a_host && has_only(path, "/-._~%")).then_some(host)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(base_url: &str, allowed_host: &str, jdbc_url: &str) -> String {
        let [base_url, allowed_host, jdbc_url] = [base_url, allowed_host, jdbc_url].map(|it| Some(it.to_owned()));
        running(&Settings { base_url, allowed_host, jdbc_url, ..Settings::default() }).err().unwrap_or_default()
    }

    #[test]
    fn only_this_machine_or_the_named_host_is_called() {
        for url in ["http://localhost", "https://127.0.0.2:8443/shop/", "http://[::1]:80", "http://Test.invalid/a"] {
            assert_eq!(verdict(url, "test.invalid", ""), "", "{url}");
        }
        for url in ["http://127.0.0.1.invalid", "http://localhost.invalid:80", "http://a.test.invalid"] {
            assert!(verdict(url, "test.invalid", "").contains("set `allowedHost`"), "{url}");
        }
    }

    #[test]
    fn no_password_goes_into_a_source_or_a_message() {
        let urls = [
            ("http://localhost:secret@a.invalid", ""),
            ("http://localhost/?secret", ""),
            ("http://localhost", "jdbc:h2:tcp://localhost/a;PASSWORD=secret"),
            ("http://localhost", "jdbc:mysql://ann:secret@localhost/a"),
        ];
        for (base_url, jdbc_url) in urls {
            let message = verdict(base_url, "", jdbc_url);
            assert!(message.contains("password") && !message.contains("secret"), "{base_url} {jdbc_url}");
        }
    }
}
