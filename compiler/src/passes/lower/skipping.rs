//! Lets a pass skip the code that cannot matter to it.

use lcdc_runtime::format::Op;

use super::code::{Code, Node};

/// Puts long runs of items in groups, so that a pass goes by about twice the root of their number.
pub fn in_groups(code: Code) -> Code {
    const LEAST_ITEMS: usize = 32;
    let id = |node: &Node| match node {
        Node::Block(Op::Item, arguments, _) => arguments.first().cloned(),
        _ => None,
    };
    let is_item = |node: &Node| matches!(node, Node::Block(Op::Item, ..));
    let runs = code.0.chunk_by(|left, right| is_item(left) && is_item(right));
    let lengths: Vec<usize> = runs.map(<[Node]>::len).collect();
    let (mut nodes, mut grouped) = (code.0.into_iter(), Code::default());
    for length in lengths {
        let mut run = nodes.by_ref().take(length).peekable();
        while length >= LEAST_ITEMS
            && let Some(first) = run.peek().and_then(id)
        {
            let items: Vec<Node> = run.by_ref().take(length.isqrt().min(u8::MAX.into())).collect();
            grouped.block(Op::Group, vec![first, items.len().into()], Code(items));
        }
        grouped.0.extend(run);
    }
    grouped
}

/// Marks the long runs of a screen's code that only draw. Passes that look for the focus, a field,
/// an entry or a marquee then go past them.
pub fn with_sights(code: Code, is_menu: bool) -> Code {
    // Shorter runs are not worth the bytes. A screen that is tended has more passes to save.
    let mut is_tended = false;
    code.walk(&mut |node| is_tended |= matches!(node, Node::Op(Op::Entry | Op::Marquee, _)));
    marked(code, is_menu, if is_tended { 12 } else { 60 })
}

fn marked(code: Code, is_menu: bool, least_instructions: usize) -> Code {
    let (mut whole, mut run, mut instructions) = (Code::default(), Vec::new(), 0);
    for node in code.0.into_iter().map(Some).chain([None]) {
        if let Some(count) = node.as_ref().and_then(|node| drawing_instructions(node, is_menu)) {
            instructions += count;
            run.extend(node);
            continue;
        }
        if std::mem::take(&mut instructions) >= least_instructions {
            whole.block(Op::Sight, Vec::new(), Code(std::mem::take(&mut run)));
        }
        whole.0.append(&mut run);
        whole.0.extend(node.map(|node| match node {
            Node::Branch(mut arms, otherwise) => {
                for arm in &mut arms {
                    arm.body = marked(std::mem::take(&mut arm.body), is_menu, least_instructions);
                }
                Node::Branch(arms, marked(otherwise, is_menu, least_instructions))
            }
            node => node,
        }));
    }
    whole
}

/// How many instructions a node has, if it only draws and needs nothing from the code before it.
fn drawing_instructions(node: &Node, is_menu: bool) -> Option<usize> {
    let stands_alone = match node {
        Node::Op(Op::Row, _) | Node::Drawing(_) | Node::Part(_) => true,
        Node::Branch(arms, _) => arms.iter().all(|arm| !arm.test.0.is_empty()),
        _ => false,
    };
    let (mut count, mut only_draws) = (0, stands_alone);
    let mut note = |node: &Node| {
        count += 1;
        only_draws &= match node {
            Node::Op(Op::Field | Op::FullField | Op::Entry | Op::Marquee, _) => false,
            // A menu's window is what its other rows leave.
            Node::Op(Op::Row | Op::Footer | Op::Renumber | Op::Inherit, _) => !is_menu,
            Node::Block(op, ..) => *op == Op::Case,
            _ => true,
        };
    };
    note(node);
    node.inner().into_iter().filter(|_| stands_alone).for_each(|code| code.walk(&mut note));
    only_draws.then_some(count)
}
