//! Where a request goes: through which proxy, with which password, and after which redirects.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use ureq::http::Uri;
use ureq::{Agent, Proxy, ProxyProtocol};

use super::response::{Response, Trouble};
use crate::secrets::has_bad_port;

const MAX_REDIRECTS: usize = 10;

/// Follows redirects itself, because one may change the scheme, and with it the proxy.
pub struct Client {
    url: String,
    patience: Duration,
    /// For http and for https, once needed; `None` once closed.
    agents: Mutex<Option<[Option<Agent>; 2]>>,
}

impl Client {
    pub fn new(url: &str, patience: Duration) -> Self {
        Self { url: url.into(), patience, agents: Mutex::new(Some([None, None])) }
    }

    /// Closes the connections, idle or in use. The next request makes a new one.
    pub fn hang_up(&self) {
        self.agents().iter_mut().flatten().filter_map(Option::take).for_each(Agent::shutdown);
    }

    /// The same for good, from any thread.
    pub fn close(&self) {
        self.agents().take().into_iter().flatten().flatten().for_each(Agent::shutdown);
    }

    /// `rest` waits out the pause that a redirect asks for.
    pub fn get(&self, range: Option<&Range<u64>>, rest: impl Fn(Duration)) -> Result<Response, Trouble> {
        let (mut address, patience) = (Address::parse(&self.url)?, self.patience);
        for _ in 0..=MAX_REDIRECTS {
            let mut request =
                self.agent(address.is_secure)?.get(format!("{}{}", address.origin, address.target));
            if let Some(authorization) = &address.authorization {
                request = request.header("Authorization", authorization);
            }
            let response = Response::get(request, range, patience)?;
            match (response.status, response.header("location")) {
                (301..=303 | 307 | 308, Some(location)) => address = address.follow(location)?,
                _ => return Ok(response),
            }
            rest(response.retry_after()?);
            response.discard();
        }
        Err(Trouble::Final("too many redirects; check the address".into()))
    }

    fn agents(&self) -> MutexGuard<'_, Option<[Option<Agent>; 2]>> {
        self.agents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn agent(&self, is_secure: bool) -> Result<Agent, Trouble> {
        let (limit, mut agents) = (Some(self.patience), self.agents());
        let agents = agents.as_mut().ok_or_else(|| Trouble::Final("the download is over".into()))?;
        match &mut agents[usize::from(is_secure)] {
            Some(agent) => Ok(agent.clone()),
            none => {
                let config = Agent::config_builder()
                    .http_status_as_error(false)
                    .max_redirects(0)
                    .proxy(proxy(if is_secure { "https_proxy" } else { "http_proxy" })?)
                    .user_agent(concat!("tinz/", env!("CARGO_PKG_VERSION")))
                    .timeout_resolve(limit)
                    .timeout_connect(limit)
                    .timeout_send_request(limit)
                    .timeout_recv_response(limit);
                Ok(none.insert(config.build().into()).clone())
            }
        }
    }
}

/// The name and value of a variable that is set, in lower case or else in upper.
fn variable(name: &str) -> Option<(String, String)> {
    let value =
        |name: String| std::env::var(&name).ok().filter(|value| !value.is_empty()).map(|value| (name, value));
    value(name.into()).or_else(|| value(name.to_uppercase()))
}

fn proxy(name: &str) -> Result<Option<Proxy>, Trouble> {
    let Some((name, address)) = variable(name).or_else(|| variable("all_proxy")) else { return Ok(None) };
    // Its value may hold a password.
    let malformed = |_| Trouble::Final(format!("{name} is not the address of a proxy; mend or unset it"));
    let given = Proxy::new(&address).map_err(malformed)?;
    if !matches!(given.protocol(), ProxyProtocol::Http | ProxyProtocol::Https) {
        return Ok(None);
    }
    let mut proxy = Proxy::builder(given.protocol()).host(given.host()).port(given.port());
    if let Some(user) = given.username() {
        proxy = proxy.username(user).password(given.password().unwrap_or_default());
    }
    let exceptions = variable("no_proxy").unwrap_or_default().1;
    for host in exceptions.split(',').map(str::trim).filter(|host| !host.is_empty()) {
        // A name stands for those under it too.
        proxy = proxy.no_proxy(host).no_proxy(&format!(".{host}"));
    }
    proxy.build().map(Some).map_err(malformed)
}

struct Address {
    is_secure: bool,
    /// The scheme, host and port.
    origin: String,
    /// The path and query.
    target: String,
    authorization: Option<String>,
}

impl Address {
    fn parse(url: &str) -> Result<Self, Trouble> {
        let malformed =
            || Trouble::Final("the address is malformed; percent-encode any special characters".into());
        let uri: Uri = url.parse().map_err(|_| malformed())?;
        let scheme = uri.scheme_str().unwrap_or_default().to_lowercase();
        let authority = uri.authority().map(|authority| authority.as_str());
        let authority = authority
            .filter(|authority| !has_bad_port(authority.trim_end_matches(':')))
            .ok_or_else(malformed)?;
        if !super::is_url(url) {
            return Err(Trouble::Final("only http and https are read; check the address".into()));
        }
        let (user, host) =
            authority.rsplit_once('@').map_or((None, authority), |(user, host)| (Some(user), host));
        let authorization = user.map(|user| {
            let pair = if user.contains(':') { user.into() } else { format!("{user}:") };
            format!("Basic {}", BASE64_STANDARD.encode(percent_decode_str(&pair).collect::<Vec<_>>()))
        });
        let target =
            format!("{}{}", uri.path(), uri.query().map(|query| format!("?{query}")).unwrap_or_default());
        let origin = format!("{scheme}://{}", host.to_lowercase());
        Ok(Self { is_secure: scheme == "https", origin, target, authorization })
    }

    /// Resolves a reference as in section 5.2 of RFC 3986. A password stays with its origin.
    fn follow(self, location: &str) -> Result<Self, Trouble> {
        let (origin, path) = (&self.origin, self.target.split('?').next().unwrap_or_default());
        let has_scheme =
            location.find([':', '/', '?', '#']).is_some_and(|at| location[at..].starts_with(':'));
        let mut next = Self::parse(&match location.as_bytes() {
            _ if has_scheme => location.into(),
            [b'/', b'/', ..] => format!("{}:{location}", if self.is_secure { "https" } else { "http" }),
            [b'/', ..] => format!("{origin}{location}"),
            [b'?', ..] => format!("{origin}{path}{location}"),
            [] | [b'#', ..] => format!("{origin}{}", self.target),
            _ => {
                let (relative, query) =
                    location.split_at(location.find(['?', '#']).unwrap_or(location.len()));
                let mut parts: Vec<_> = path.split('/').skip(1).collect();
                parts.pop();
                for part in relative.split('/').filter(|&part| part != ".") {
                    if part == ".." { _ = parts.pop() } else { parts.push(part) }
                }
                format!("{origin}/{}{query}", parts.join("/"))
            }
        })?;
        if next.origin == self.origin {
            next.authorization = next.authorization.or(self.authorization);
        }
        Ok(next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redirect_is_resolved_and_keeps_a_password_only_at_its_origin() {
        for (location, url, has_password) in [
            ("c", "http://a.test/x/y/c", true),
            ("./../c?d=../e", "http://a.test/x/c?d=../e", true),
            ("/c", "http://a.test/c", true),
            ("?r#s", "http://a.test/x/y/z?r", true),
            ("//b.test/c", "http://b.test/c", false),
            ("http://a.test:81", "http://a.test:81/", false),
            ("HTTPS://a.test/c", "https://a.test/c", false),
        ] {
            let next = Address::parse("http://u:p@a.test/x/y/z?q").and_then(|first| first.follow(location));
            let next = next.ok().map(|next| (next.origin + &next.target, next.authorization.is_some()));
            assert_eq!(next, Some((url.into(), has_password)));
        }
    }
}
