//! Addresses as messages may show them.

/// A URL without what may be secret in it: its user and password, its query and its fragment. Any other text is
/// returned as it is.
///
/// ```
/// use tinz_formats::without_secrets;
///
/// let shown = without_secrets("https://me:hush@example.org/dem.tinz?signature=1f");
/// assert_eq!(shown, "https://example.org/dem.tinz?...");
/// assert_eq!(without_secrets("http://me:un/escaped@example.org/a"), "http://example.org/a");
/// assert_eq!(without_secrets("http://[::1]:80/a@2x.tinz"), "http://[::1]:80/a@2x.tinz");
/// assert_eq!(without_secrets("why?.tinz"), "why?.tinz");
/// ```
pub fn without_secrets(text: &str) -> String {
    let Some((scheme, rest)) = text.split_once("://") else { return text.into() };
    let authority = &rest[..rest.find(['/', '?', '#']).unwrap_or(rest.len())];
    // What looks like a bad port is the start of a password with a character that should have been escaped.
    let user = if has_bad_port(authority) { rest } else { authority };
    let rest = &rest[user.rfind('@').map_or(0, |at| at + 1)..];
    match rest.find(['?', '#']) {
        Some(end) => format!("{scheme}://{}...", &rest[..=end]),
        None => format!("{scheme}://{rest}"),
    }
}

pub(crate) fn has_bad_port(authority: &str) -> bool {
    let host = authority.rsplit(['@', ']']).next().unwrap_or_default();
    host.split_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_err())
}
