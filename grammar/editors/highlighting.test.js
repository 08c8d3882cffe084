// Tokenises source with the engine that VS Code uses.

const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const loading = loadGrammar();

async function loadGrammar() {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const path = require.resolve("./lcd.tmLanguage.json");
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => textmate.parseRawGrammar(readFileSync(path, "utf8"), path),
  });
  const grammar = await registry.loadGrammar("source.lcd");
  assert.ok(grammar);
  return grammar;
}

/**
 * Each token that has a scope, as `text=scope` with the first two parts of the innermost one.
 * @param {string} source
 */
async function highlight(source) {
  const grammar = await loading;
  const highlighted = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      const text = line.slice(startIndex, endIndex).trim();
      if (text !== "" && scopes.length > 1) {
        highlighted.push(`${text}=${scopes.at(-1)?.split(".", 2).join(".")}`);
      }
    }
  }
  assert.equal(state.depth, 1, "a rule is still open at the end");
  return highlighted;
}

/**
 * Checks that the tokens of `source` hold `expected`, in that order.
 * @param {string} source
 * @param {string[]} expected
 */
async function assertHolds(source, ...expected) {
  const highlighted = await highlight(source);
  let next = 0;
  for (const token of expected) {
    next = highlighted.indexOf(token, next) + 1;
    assert.ok(next > 0, `${token} is missing from\n${highlighted.join("\n")}`);
  }
}

test("a keyword is a name where the language lets it be", async () => {
  await assertHolds("var step: 0..9 = fast step 2", "step=entity.name", "fast=variable.other", "step=storage.modifier");
  await assertHolds("menu wrap wrap {}", "wrap=entity.name", "wrap=storage.modifier");
  await assertHolds("on back => { open home; home }", "back=support.constant", "home=variable.other", "home=keyword.control");
  await assertHolds("expect screen == 3", "expect=keyword.control", "screen=variable.other");
  await assertHolds("expect screen main", "expect screen=keyword.control");
  await assertHolds("emit a(\nrow,\n)", "row=variable.other");
  await assertHolds("var v: choice {\nback\n} wrap", "back=variable.other", "wrap=storage.modifier");
});

test("a range is not a decimal", async () => {
  await assertHolds("var v: 0..3.5", "0=constant.numeric", "..=keyword.operator", "3.5=constant.numeric");
});

test("strings hold escapes and fields", async () => {
  await assertHolds(
    String.raw`row "\xDF{{ // {edit t + 1:02}\q" fill`,
    String.raw`\xDF=constant.character`,
    "{{=constant.character",
    "//=string.quoted",
    "edit=keyword.other",
    "t=variable.other",
    ":02=constant.other",
    String.raw`\q=invalid.illegal`,
    "fill=keyword.other",
  );
});

test("an unclosed string or field ends with its line", async () => {
  await assertHolds('row "a {b\nrow', "b=variable.other", "row=keyword.other");
});

test("frames and glyphs are raw", async () => {
  await assertHolds('expect {\n|"a" // | b| // c\n}', '|"a" // | b|=string.unquoted', "// c=comment.line");
  await assertHolds("glyph g { ..#.. ..... }", "..#..=constant.other", ".....=constant.other");
});

test("every keyword of the parser is highlighted in its sample", async () => {
  const read = (/** @type {string} */ path) => readFileSync(require.resolve(path), "utf8");
  const highlighted = await highlight(read("../tests/syntax/everything.lcd"));
  const special = highlighted.filter((token) => /=(keyword|storage|support\.type|constant\.language)/.test(token));
  const words = new Set(special.flatMap((token) => token.split("=", 1).join().split(" ")));
  const keywords = read("../src/lcd.pest").match(/(?<=^kw_)\w+/gm);
  assert.deepEqual(keywords?.filter((keyword) => !words.has(keyword)), []);
  assert.deepEqual(highlighted.filter((token) => token.includes("=invalid")), []);
});
