// Lengths are in px, because rem would follow the page's root font size.
export const STYLES: string = `
* { box-sizing: border-box; margin: 0; }
[hidden], .tag:empty, .description:empty { display: none !important; }
[role=dialog] {
  --paper: #fff; --tint: #f3f4f8; --line: #dfe2ea; --edge: #838a9c; --ink: #1c2030;
  --soft: #565d70; --accent: #4338ca; --marked: #f1f0ff;
  --good: #166534; --warn: #92400e; --bad: #b91c1c;
  position: fixed; inset: 12px 12px 12px auto; z-index: 2147483647;
  display: flex; flex-direction: column; width: 440px; height: auto; padding: 0; overflow: hidden;
  border: 1px solid var(--line); border-radius: 14px; outline: 0; box-shadow: 0 12px 48px #0004;
  background: var(--paper); color: var(--ink); color-scheme: light;
  font: 14px/1.4 system-ui, sans-serif; overflow-wrap: anywhere;
}
@media (prefers-color-scheme: dark) {
  [role=dialog] {
    --paper: #171a24; --tint: #222634; --line: #333849; --edge: #767e94; --ink: #eceef5;
    --soft: #a9b0c3; --accent: #aab2ff; --marked: #23254a;
    --good: #86efac; --warn: #fcd34d; --bad: #fca5a5;
    color-scheme: dark;
  }
}
[role=dialog] :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
[role=dialog] [role=group]:focus-visible, [role=dialog] summary:focus-visible { outline-offset: -2px; }
:where([role=dialog]) :where(button, select, textarea, input:not([type=checkbox])) {
  min-width: 0; min-height: 34px; padding: 6px 10px; border: 1px solid var(--edge);
  border-radius: 8px; background: var(--paper); color: inherit; font: inherit;
}
button, summary, label { cursor: pointer; }
:disabled { opacity: .5; cursor: not-allowed; }
::placeholder { color: var(--soft); }
h3, code, pre { font-family: ui-monospace, Menlo, Consolas, monospace; }

.top, .filters, .actions, .count { display: flex; align-items: center; gap: 10px; padding: 10px 16px; }
.top { padding-bottom: 0; }
h2 { font-size: 16px; white-space: nowrap; }
.status { color: var(--warn); font-size: 12px; font-weight: 600; }
.status[data-status=ready] { color: var(--good); }
.status::before {
  content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 5px;
  border-radius: 50%; background: currentColor;
}
.close { flex: none; width: 36px; margin: 0 -8px 0 auto; padding: 0; border: 0; font-size: 22px; }
.filters { border-bottom: 1px solid var(--line); }
.filters > input { flex: 1; }
label { display: flex; align-items: center; gap: 6px; min-height: 34px; accent-color: var(--accent); }

.body { flex: 1; overflow: auto; overscroll-behavior: contain; }
.error { color: var(--bad); font-size: 13px; }
[role=alert]:not(:empty) { padding: 10px 16px; border-bottom: 1px solid var(--line); }
details { border-bottom: 1px solid var(--line); background: var(--tint); }
summary { padding: 9px 16px; font-weight: 600; }
.who { margin-left: 4px; color: var(--soft); font-weight: 400; }
pre { padding: 0 16px 12px; font-size: 12px; white-space: pre-wrap; }

ul { padding: 0; list-style: none; }
li {
  display: grid; grid-template-columns: minmax(0, 1fr) auto; column-gap: 12px;
  padding: 10px 16px; border-bottom: 1px solid var(--line);
}
li[data-layer=override] { background: var(--marked); box-shadow: inset 3px 0 var(--accent); }
.name { align-self: center; }
h3 { font-size: 13px; }
.description, .facts, .count, .note { color: var(--soft); font-size: 12px; }
.facts, li > .error { grid-column: 1 / -1; }
.facts { display: flex; flex-wrap: wrap; align-items: center; gap: 2px 8px; min-height: 24px; margin-top: 2px; }
.value { color: var(--ink); }
.reason { font-size: 11px; }
.tag { padding: 0 7px; border: 1px solid var(--line); border-radius: 10px; background: var(--tint); }
[data-layer=override] .layer { border-color: var(--accent); background: var(--accent); color: var(--paper); }
.clear { min-height: 24px; margin-left: auto; padding: 0 4px; border: 0; background: none; color: var(--accent); font-weight: 600; }
select, textarea { display: block; width: 160px; }
textarea { max-height: 112px; field-sizing: content; resize: none; }
[aria-invalid=true] { border-color: var(--bad); }
[role=switch] { display: block; width: 44px; min-height: 26px; padding: 3px; border: 1px solid transparent; border-radius: 13px; background: var(--edge); }
[role=switch]::before { content: ''; display: block; width: 18px; border: 9px solid var(--paper); box-sizing: border-box; border-radius: 50%; }
[aria-checked=true] { background: var(--accent); }
[aria-checked=true]::before { margin-left: auto; }
.count { justify-content: space-between; }

.actions { flex-wrap: wrap; border-top: 1px solid var(--line); background: var(--tint); }
.actions input { width: 100%; }
.note { flex: 1; }
.primary { border-color: var(--accent); background: var(--accent); color: var(--paper); font-weight: 600; }

@media (max-width: 600px) {
  [role=dialog] { inset: auto 0 0; width: auto; height: 80dvh; border-radius: 14px 14px 0 0; }
  /* iOS zooms in on a field with smaller text. */
  input, select, textarea { font-size: 16px; }
  select, textarea { width: 140px; }
}
`;
