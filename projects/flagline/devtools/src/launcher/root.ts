// An important rule for :host beats even the page's own important rules. `all` omits direction.
const STYLES =
  ':host{all:initial!important;direction:ltr!important}' +
  ':host::before,:host::after{content:none!important}' +
  '.launcher{position:fixed;inset:auto 16px 16px auto;z-index:2147483647;padding:11px 16px;' +
  'border:1px solid #fff;border-radius:20px;background:#1c2030;color:#fff;cursor:pointer;' +
  'font:600 13px/16px system-ui,sans-serif}' +
  '@media print{:host{display:none!important}}';

/** A place in the page that the page's styles do not reach. */
export function createRoot(document: Document): ShadowRoot {
  const host = document.body.appendChild(document.createElement('flagline-devtools'));
  const root = host.attachShadow({ mode: 'open' });
  host.lang = 'en';
  // A Content Security Policy may forbid <style>, but not a constructed sheet. jsdom has none.
  if (root.adoptedStyleSheets) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    root.adoptedStyleSheets = [sheet];
  }
  return root;
}

export function createButton(root: ShadowRoot): HTMLButtonElement {
  const button = Object.assign(root.ownerDocument.createElement('button'), {
    className: 'launcher',
    textContent: 'Flags',
    title: 'Feature flags (Ctrl+Shift+F)',
    ariaHasPopup: 'dialog',
  });
  return root.appendChild(button);
}
