# From a crate's rustdoc JSON, lists what cargo-semver-checks does not compare: the types of public
# functions, fields and constants, and what the crate exports from other crates.

.index as $items | .paths as $paths |

def item: $items[tostring] // empty;
def is_hidden: any(.attrs[]; tostring | contains("doc(hidden)"));

# A type goes by its name alone, so that it may move between modules.
def written($owner):
  if type == "array" then map(written($owner)) | join(", ")
  elif type != "object" then tostring
  elif .tuple == [] then "()"
  elif .generic == "Self" then $owner
  elif has("id") and has("path") then
    ($paths[.id | tostring].path[-1] // .path) + (.args // {} | written($owner) | select(. != "") |= "<\(.)>")
  else
    [to_entries[] | select(.key != "lifetime" and (.value | IN(null, false, []) | not)) |
      (.value | written($owner)) as $inner |
      if .key | IN("angle_bracketed", "args", "generic", "primitive", "resolved_path", "type")
      then $inner
      else "\(.key)(\($inner))"
      end] | join(" ")
  end;

def signature($owner): .inner |
  (.function.sig // empty | "fn(\([.inputs[][1]] | written($owner))) -> \(.output // "()" | written($owner))"),
  (.struct_field // (.constant // .static // .assoc_const // .type_alias).type // empty | written($owner));

def members: .inner |
  (.module.items[]?, (.struct.kind | objects | .plain.fields[]?, .tuple[]?),
    ((.struct // .enum).impls[]? | item | .inner.impl | select(.trait == null) | .items[])
    | item | select(.visibility == "public")),
  (.enum.variants[]?, .trait.items[]?, (.variant.kind | objects | .struct.fields[]?, .tuple[]?) | item)
  | select(is_hidden | not);

def lines($path; $owner):
  def named($name): lines("\($path)::\($name)"; if .inner | .struct or .enum then .name else $owner end);
  def imported: .inner.use as $use | $items[$use.id | tostring] |
    if . == null then "\($path)::\($use.name)"
    elif $use.is_glob then lines($path; $owner)
    else named($use.name)
    end;
  $path,
  "\($path): \(signature($owner))",
  (members | if .inner.use then imported else named(.name) end);

.root | item | lines(.name; "Self")
