//! Small questions about runs of tokens.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Attribute, Error, Meta};

pub(crate) type Tokens = Vec<TokenTree>;

pub(crate) fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub(crate) fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(ident) if words.contains(&ident.to_string().as_str()))
}

pub(crate) fn group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

pub(crate) fn is_block(token: &TokenTree) -> bool {
    group(token, Delimiter::Brace).is_some()
}

/// Whether a token at any depth is the one.
pub(crate) fn contains(tokens: TokenStream, is_it: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => contains(group.stream(), is_it),
        _ => is_it(&token),
    })
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(crate) fn delimited(delimiter: Delimiter, span: Span, contents: TokenStream) -> Group {
    let mut group = Group::new(delimiter, contents);
    group.set_span(span);
    group
}

pub(crate) fn error(tokens: &[TokenTree], message: &str) -> Error {
    Error::new_spanned(stream(tokens), message)
}

/// Whether the attribute has this name, with or without `r#`.
pub(crate) fn is_attribute(attr: &Attribute, name: &str) -> bool {
    attr.path().get_ident().is_some_and(|own| own.unraw() == name)
}

/// The arguments of `#[name(..)]`, or nothing for any other form.
pub(crate) fn arguments(attr: &Attribute) -> TokenStream {
    match &attr.meta {
        Meta::List(list) => list.tokens.clone(),
        Meta::Path(_) | Meta::NameValue(_) => TokenStream::new(),
    }
}

/// Removes the invisible groups in which `macro_rules!` passes its fragments.
pub(crate) fn flatten(tokens: &[TokenTree]) -> Tokens {
    let mut pending: Tokens = tokens.iter().rev().cloned().collect();
    let mut flat = Tokens::new();
    while let Some(token) = pending.pop() {
        match group(&token, Delimiter::None) {
            Some(group) => pending.extend(Tokens::from_iter(group.stream()).into_iter().rev()),
            None => flat.push(token),
        }
    }
    flat
}

/// Follows `<` and `>`, which are not groups, to tell which commas are inside them.
#[derive(Default)]
pub(crate) struct Angles {
    depth: usize,
    in_arrow: bool,
}

impl Angles {
    pub(crate) fn step(&mut self, token: &TokenTree) {
        if is_punct(token, '<') {
            self.depth += 1;
        } else if is_punct(token, '>') && !self.in_arrow {
            self.depth = self.depth.saturating_sub(1);
        }
        self.in_arrow = is_punct(token, '-');
    }

    pub(crate) fn are_closed(&self) -> bool {
        self.depth == 0
    }
}

/// Splits a list of types and integer expressions at its commas. One may trail.
pub(crate) fn split_list(list: TokenStream) -> Vec<Tokens> {
    let mut elements = Vec::new();
    let mut element = Tokens::new();
    let mut angles = Angles::default();
    let mut tokens = list.into_iter().peekable();
    while let Some(token) = tokens.next() {
        if is_punct(&token, ',') && angles.are_closed() {
            elements.push(std::mem::take(&mut element));
            continue;
        }
        let starts_shift = angles.are_closed()
            && matches!(&token, TokenTree::Punct(punct)
                if punct.as_char() == '<' && punct.spacing() == Spacing::Joint)
            && tokens.peek().is_some_and(|next| is_punct(next, '<'));
        // Only a condition can hold a comparison, since the whole must be an integer.
        let may_compare = element.first().is_some_and(|first| is_word(first, &["if", "match"]))
            && angles.are_closed()
            && !element.last().is_some_and(|last| is_punct(last, ':'));
        if !starts_shift && !may_compare {
            angles.step(&token);
        }
        element.push(token);
        if starts_shift {
            element.extend(tokens.next());
        }
    }
    if !element.is_empty() {
        elements.push(element);
    }
    elements
}

/// The names in `a::b::<T>::c`, or `None` if the tokens are not a path.
pub(crate) fn path_segments(tokens: &[TokenTree]) -> Option<Vec<String>> {
    let mut segments = Vec::new();
    let mut angles = Angles::default();
    let mut colons = 2;
    for token in tokens {
        if angles.are_closed() {
            match token {
                TokenTree::Ident(name) if colons == 2 => {
                    segments.push(name.unraw().to_string());
                    colons = 0;
                }
                _ if is_punct(token, ':') => colons = colons % 2 + 1,
                _ if is_punct(token, '<') => colons = 0,
                _ => return None,
            }
        }
        angles.step(token);
    }
    (angles.are_closed() && colons == 0 && !segments.is_empty()).then_some(segments)
}

/// Whether the tokens are a path that ends in this name.
pub(crate) fn is_named(tokens: &[TokenTree], name: &str) -> bool {
    path_segments(tokens).is_some_and(|path| path.last().is_some_and(|last| last == name))
}

/// Strips parentheses, braces and invisible groups that enclose all of one type or expression.
pub(crate) fn unwrap(tokens: &[TokenTree]) -> Tokens {
    let mut tokens = tokens.to_vec();
    while let [TokenTree::Group(group)] = tokens.as_slice() {
        let inner = Tokens::from_iter(group.stream());
        let encloses_one = match group.delimiter() {
            Delimiter::None => true,
            Delimiter::Parenthesis => !is_tuple(&inner),
            Delimiter::Brace => !inner.is_empty() && !inner.iter().any(|token| is_punct(token, ';')),
            Delimiter::Bracket => false,
        };
        if !encloses_one {
            break;
        }
        tokens = inner;
    }
    tokens
}

/// An array or a slice is aligned like its element.
pub(crate) fn element_type(ty: &[TokenTree]) -> Tokens {
    let mut ty = unwrap(ty);
    while let [TokenTree::Group(array)] = ty.as_slice() {
        let element: Tokens = array.stream().into_iter().take_while(|token| !is_punct(token, ';')).collect();
        if array.delimiter() != Delimiter::Bracket {
            break;
        }
        ty = unwrap(&element);
    }
    ty
}

pub(crate) fn is_camel_case(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}

/// Whether a group after these tokens holds a macro's arguments.
fn ends_in_a_macro(before: &[TokenTree]) -> bool {
    const BEFORE_A_NEGATION: [&str; 7] = ["break", "if", "in", "match", "mut", "return", "while"];
    match before {
        [.., TokenTree::Punct(_) | TokenTree::Literal(_), _] | [] | [_] => false,
        [.., name, bang] => is_punct(bang, '!') && !is_word(name, &BEFORE_A_NEGATION),
    }
}

/// Whether a macro is called anywhere in the tokens.
pub(crate) fn has_macro(tokens: &[TokenTree]) -> bool {
    tokens.iter().enumerate().any(|(index, token)| match token {
        TokenTree::Group(group) => ends_in_a_macro(&tokens[..index]) || has_macro(&Tokens::from_iter(group.stream())),
        _ => false,
    })
}

/// Whether it is a path like `Shape::Circle`, which can be imported if it is valid at all.
pub(crate) fn may_be_a_variant(tokens: &[TokenTree]) -> bool {
    let is_plain = !tokens.iter().any(|token| is_punct(token, '<'));
    let names = path_segments(tokens).filter(|names| is_plain && names[0] != "Self");
    matches!(names.as_deref(), Some([.., parent, name]) if is_camel_case(parent) && is_camel_case(name))
}

/// The `T` of a type that is spelled `Packed<T>`.
pub(crate) fn packed_contents(ty: &[TokenTree]) -> Option<Tokens> {
    let ty = flatten(ty);
    if !is_named(&ty, "Packed") {
        return None;
    }
    let open = ty.iter().position(|token| is_punct(token, '<'))?;
    <[Tokens; 1]>::try_from(split_list(stream(&ty[open + 1..ty.len() - 1]))).ok().map(|[only]| only)
}

/// Whether the tokens can only be a type, and one that is no path.
pub(crate) fn starts_a_type(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Group(group)] => group.delimiter() != Delimiter::Brace,
        [first, second, ..] if is_punct(first, '*') => is_word(second, &["const", "mut"]),
        [first, second, ..] if is_word(first, &["unsafe"]) => is_word(second, &["fn", "extern"]),
        [first, ..] => is_punct(first, '&') || is_word(first, &["fn", "extern", "for", "dyn", "impl"]),
        [] => false,
    }
}

fn is_tuple(contents: &[TokenTree]) -> bool {
    contents.last().is_none_or(|last| is_punct(last, ',')) || split_list(stream(contents)).len() > 1
}

/// The tokens as text, spaced about as a person would.
pub(crate) fn text(tokens: &[TokenTree]) -> String {
    let tight = [(" :: ", "::"), (":: ", "::"), (" ;", ";"), (" ,", ","), (" ! (", "!("), ("> (", ">(")];
    tight.iter().fold(stream(tokens).to_string(), |text, (loose, tight)| text.replace(loose, tight))
}

/// Gives parentheses to a `macro_rules!` fragment that has an operator.
///
/// rustc ignores an invisible group that a procedural macro has handled, so that `$e * 2` with `1 + 2`
/// would silently become 5.
pub(crate) fn keep_precedence(token: TokenTree) -> TokenTree {
    let Some(fragment) = group(&token, Delimiter::None) else { return token };
    let contents: Tokens = fragment.stream().into_iter().map(keep_precedence).collect();
    let is_operator =
        |token: &TokenTree| "+-*/%&|^<>!.".chars().any(|symbol| is_punct(token, symbol)) || is_word(token, &["as"]);
    let is_statement = contents.first().is_some_and(|first| is_word(first, &["let", "const", "fn", "pub", "use"]));
    let needs_parentheses = contents.iter().any(is_operator) && !is_statement && path_segments(&contents).is_none();
    let delimiter = if needs_parentheses { Delimiter::Parenthesis } else { Delimiter::None };
    delimited(delimiter, Span::call_site().located_at(fragment.span()), stream(&contents)).into()
}

/// [`keep_precedence`] at every depth, and a semicolon for a `let` fragment. What a macro is given stays as it is.
pub(crate) fn keep_precedence_throughout(tokens: TokenStream) -> TokenStream {
    let (mut output, mut tokens) = (Tokens::new(), tokens.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let (TokenTree::Group(group), false) = (&token, ends_in_a_macro(&output)) else {
            output.push(token);
            continue;
        };
        let contents = Tokens::from_iter(keep_precedence_throughout(group.stream()));
        if group.delimiter() == Delimiter::None && contents.first().is_some_and(|first| is_word(first, &["let"])) {
            let is_ended = contents.last().into_iter().chain(tokens.peek()).any(|token| is_punct(token, ';'));
            output.extend(contents);
            output.extend((!is_ended).then(|| Punct::new(';', Spacing::Alone).into()));
        } else {
            output.push(keep_precedence(delimited(group.delimiter(), group.span(), stream(&contents)).into()));
        }
    }
    stream(&output)
}
