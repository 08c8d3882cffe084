//! Reads top-level declarations.

use super::block;
use super::expression::{expression, expression_pair};
use super::number::{number, period};
use super::statement::handler;
use super::text::{plain, text};
use crate::error::{Errors, Result};
use crate::forms::{Block, Form, Symbol};
use crate::node::{Node, Rule};
use crate::recovery::Recoverable;
use crate::scan::{self, Kind};
use crate::tree::{
    Action, Animation, Declaration, Display, DisplayOption, Dots, Glyph, Language, List, Member,
    Modifier, Screen, ScreenOption, Spanned, Template, Test, Text, Type, Variable,
};

impl Recoverable for Declaration {
    const BLOCK: Block = Block::File;

    fn read(node: &Node, errors: &mut Errors) -> Result<Self> {
        match node.rule() {
            Rule::display => display(node).map(Declaration::Display),
            Rule::import => plain(&node.first(Rule::string)?).map(Declaration::Import),
            Rule::language => language(node).map(Declaration::Language),
            Rule::marker => text(&node.first(Rule::string)?).map(Declaration::Marker),
            Rule::stack => number(&node.first(Rule::number)?).map(Declaration::Stack),
            Rule::variable => variable(node).map(Declaration::Variable),
            Rule::list => list(node).map(Declaration::List),
            Rule::action => action(node).map(Declaration::Action),
            Rule::glyph => glyph(node).map(Declaration::Glyph),
            Rule::animation => animation(node).map(Declaration::Animation),
            Rule::template => template(node, errors).map(Declaration::Template),
            Rule::screen | Rule::menu => screen(node, errors).map(Declaration::Screen),
            Rule::test => test(node, errors).map(Declaration::Test),
            _ => handler(node, errors).map(Declaration::Handler),
        }
    }

    /// A misspelt keyword is corrected, so that the compiler does not also report the name as undeclared. The word after
    /// a keyword that declares nothing, such as `when`, is not a name.
    fn broken(statement: &Node) -> Self {
        let mut tokens = scan::tokens(statement.origin.written(statement.text()));
        let spanned = |node: &str, written| Spanned {
            node: node.to_owned(),
            span: statement.origin.written_span(written),
        };
        let first = tokens.next().map_or("", |token| token.text);
        let meant = Form::meant_by(first, Block::File);
        let declares = meant.map_or_else(
            || Form::starting_with(first).next().is_none(),
            |form| form.is_followed_by(Symbol::NewName),
        );
        let name = tokens.next().filter(|token| declares && token.kind == Kind::Word);
        Declaration::Broken {
            keyword: spanned(meant.map_or(first, |form| form.keyword), first),
            name: name.map(|token| spanned(token.text, token.text)),
        }
    }
}

fn display(node: &Node) -> Result<Display> {
    let mut options = Vec::new();
    for child in node.children() {
        options.push(child.spanned(match child.rule() {
            Rule::rom => DisplayOption::Rom(child.first(Rule::part)?.to_name()),
            Rule::controller => DisplayOption::Controller(child.first(Rule::part)?.to_name()),
            Rule::kw_split => DisplayOption::Split,
            Rule::kw_linear => DisplayOption::Linear,
            _ => continue,
        }));
    }
    Ok(Display { module: node.first(Rule::part)?.to_name(), options })
}

fn language(node: &Node) -> Result<Language> {
    let catalogue = node.find(Rule::catalogue).map(|from| plain(&from.first(Rule::string)?));
    Ok(Language {
        name: node.name()?,
        label: optional_text(node)?,
        catalogue: catalogue.transpose()?,
    })
}

fn optional_text(node: &Node) -> Result<Option<Text>> {
    node.find(Rule::string).as_ref().map(text).transpose()
}

fn variable(node: &Node) -> Result<Variable> {
    Ok(Variable {
        name: node.name()?,
        length: node
            .find(Rule::length)
            .map(|length| number(&length.first(Rule::number)?))
            .transpose()?,
        ty: value_type(node)?,
        start: node.find(Rule::expression).as_ref().map(expression).transpose()?,
        modifiers: modifiers(node)?,
    })
}

/// Reads the type after the colon among a node's children.
fn value_type(parent: &Node) -> Result<Spanned<Type>> {
    let node = parent.children().skip_while(|child| child.rule() != Rule::colon).nth(1);
    let node = node.ok_or_else(|| parent.unreadable())?;
    let member = |member: Node| Ok(Member { name: member.name()?, label: optional_text(&member)? });
    Ok(node.spanned(match node.rule() {
        Rule::range => {
            Type::Number(number(&node.first(Rule::number)?)?, number(&node.last(Rule::number)?)?)
        }
        Rule::choice => Type::Choice(node.all(Rule::member).map(member).collect::<Result<_>>()?),
        Rule::text_type => Type::Text(number(&node.first(Rule::number)?)?),
        _ => Type::Bool,
    }))
}

fn modifiers(variable: &Node) -> Result<Vec<Spanned<Modifier>>> {
    let mut modifiers = Vec::new();
    for child in variable.children() {
        modifiers.push(child.spanned(match child.rule() {
            Rule::step_size => Modifier::Step(number(&child.first(Rule::number)?)?),
            Rule::fast_size => Modifier::Fast(number(&child.first(Rule::number)?)?),
            Rule::charset => Modifier::Charset(text(&child.first(Rule::string)?)?),
            Rule::limit => expression_pair(&child).map(|(low, high)| Modifier::Limit(low, high))?,
            Rule::kw_wrap => Modifier::Wrap,
            Rule::kw_live => Modifier::Live,
            Rule::kw_digits => Modifier::Digits,
            Rule::kw_optional => Modifier::Optional,
            Rule::kw_persist => Modifier::Persist,
            _ => continue,
        }));
    }
    Ok(modifiers)
}

fn list(node: &Node) -> Result<List> {
    Ok(List {
        name: node.name()?,
        width: number(&node.first(Rule::text_type)?.first(Rule::number)?)?,
        max: node.find(Rule::number).as_ref().map(number).transpose()?,
    })
}

fn action(node: &Node) -> Result<Action> {
    let parameters =
        node.all(Rule::parameter).map(|parameter| Ok((parameter.name()?, value_type(&parameter)?)));
    Ok(Action { name: node.name()?, parameters: parameters.collect::<Result<_>>()? })
}

fn glyph(node: &Node) -> Result<Glyph> {
    let rows = node.last_child()?;
    let drawn = |row: Node| row.spanned(row.text().chars().map(|dot| dot == '#').collect());
    let dots = match rows.rule() {
        Rule::drawing => Dots::Drawn(rows.all(Rule::dots).map(drawn).collect()),
        _ => Dots::Bytes(rows.all(Rule::number).map(|row| number(&row)).collect::<Result<_>>()?),
    };
    Ok(Glyph { name: node.name()?, character: optional_text(node)?, dots: rows.spanned(dots) })
}

fn animation(node: &Node) -> Result<Animation> {
    Ok(Animation {
        name: node.name()?,
        period: period(&node.first(Rule::duration)?)?,
        once: node.has(Rule::kw_once),
        frames: node.all(Rule::string).map(|frame| text(&frame)).collect::<Result<_>>()?,
    })
}

fn template(node: &Node, errors: &mut Errors) -> Result<Template> {
    let parameters =
        node.all(Rule::parameters).flat_map(|list| list.all(Rule::name)).map(|name| name.to_name());
    Ok(Template {
        name: node.name()?,
        parameters: parameters.collect(),
        body: block(&node.last_child()?, errors),
    })
}

fn screen(node: &Node, errors: &mut Errors) -> Result<Screen> {
    let body = block(&node.last_child()?, errors);
    let mut options = Vec::new();
    for child in node.children() {
        options.push(child.spanned(match child.rule() {
            Rule::pan => ScreenOption::Pan(period(&child.first(Rule::duration)?)?),
            Rule::kw_wrap => ScreenOption::Wrap,
            Rule::kw_arrows => ScreenOption::Arrows,
            _ => continue,
        }));
    }
    Ok(Screen { name: node.name()?, is_menu: node.rule() == Rule::menu, options, body })
}

fn test(node: &Node, errors: &mut Errors) -> Result<Test> {
    let steps = block(&node.last_child()?, errors);
    Ok(Test { name: plain(&node.first(Rule::string)?)?, steps })
}
