const form = document.querySelector('#filters');
const cards = [...document.querySelectorAll('.finding')];
const CHOICES = ['severity', 'target', 'feature', 'level', 'status'];
/** What every finding has, and a search should not match. */
const LABELS = 'footer, h4, b, thead, .rank, .tests, .more > summary';
const GAP = 8;

const asPhrase = (text) => text.toLowerCase().replace(/\s+/g, ' ').trim();

function searchableText(card) {
  const copy = card.cloneNode(true);
  for (const label of copy.querySelectorAll(LABELS)) label.remove();
  return asPhrase(copy.textContent);
}

const texts = new Map(cards.map((card) => [card, searchableText(card)]));
const shownCards = () => cards.filter((card) => !card.hidden);

function applyFilters() {
  const chosen = new FormData(form);
  const phrase = asPhrase(chosen.get('search')).replace(/^"(.*)"$/, '$1');
  for (const card of cards) {
    const has = (name) => (name === 'feature' ? card.dataset.feature.split(' ') : [card.dataset[name]]);
    const isChosen = CHOICES.every((name) => ['', ...has(name)].includes(chosen.get(name)));
    card.hidden = !(isChosen && texts.get(card).includes(phrase));
  }
  form.elements.count.value = `${shownCards().length} of ${cards.length}`;
  document.querySelector('#no-match').hidden = shownCards().length > 0;
}

function setFilters(query) {
  for (const name of ['search', ...CHOICES]) {
    form.elements[name].value = query.get(name) ?? '';
    // A link from another report may name a target that this one lacks.
    if (form.elements[name].selectedIndex < 0) form.elements[name].value = '';
  }
  applyFilters();
}

/** A run of keystrokes is one entry in the history. */
function saveFilters({ isTyping = false, hash = '' } = {}) {
  const url = new URL(location.href);
  url.search = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ''));
  url.hash = hash;
  const isSameEntry = hash !== '' || (isTyping && history.state?.isTyping);
  history[isSameEntry ? 'replaceState' : 'pushState']({ isTyping }, '', url);
}

function keepClearOfBar(element) {
  const hidden = form.getBoundingClientRect().bottom + GAP - element.getBoundingClientRect().top;
  if (hidden > 0) scrollBy(0, -hidden);
}

function scrollToMatches() {
  const first = shownCards()[0]?.firstElementChild ?? document.querySelector('#no-match');
  first.scrollIntoView({ block: 'nearest' });
  keepClearOfBar(first);
}

function focusCard(card) {
  card?.firstElementChild.focus();
  if (card) keepClearOfBar(card);
}

/** `#id` is that finding in each target that has it. Links to older pages have a column's number after the id. */
function revealLinked() {
  const linked = cards.filter(({ dataset }) => `#${dataset.id}` === location.hash.replace(/-\d+$/, ''));
  if (linked.length > 0 && linked.every((card) => card.hidden)) {
    setFilters(new URLSearchParams());
    saveFilters({ hash: location.hash });
  }
  for (const card of linked) card.open = true;
  const first = linked.find((card) => !card.hidden);
  first?.scrollIntoView();
  focusCard(first);
}

function followAddress() {
  setFilters(new URLSearchParams(location.search));
  revealLinked();
}

function choose(query) {
  setFilters(query);
  saveFilters();
  scrollToMatches();
}

/** The clipboard API is withheld from some pages that are opened from disk. */
function copyBySelection(button) {
  const area = Object.assign(document.createElement('textarea'), { value: button.dataset.copy });
  button.after(area);
  area.select();
  const isCopied = document.execCommand('copy');
  area.remove();
  button.focus();
  return isCopied;
}

const resets = new Map();

async function copy(button) {
  let isCopied = true;
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
  } catch {
    isCopied = copyBySelection(button);
  }
  button.textContent = isCopied ? 'Copied' : 'The browser refused. Select the text below';
  clearTimeout(resets.get(button));
  const reset = () => Object.assign(button, { textContent: 'Copy bug report' });
  if (isCopied) return void resets.set(button, setTimeout(reset, 1500));
  const area = Object.assign(document.createElement('textarea'), { value: button.dataset.copy, readOnly: true });
  button.closest('.finding').querySelector('textarea')?.remove();
  button.parentElement.after(area);
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

function moveFocus(offset) {
  const shown = shownCards();
  const current = shown.indexOf(document.activeElement.closest('.finding'));
  focusCard(shown[Math.max(0, Math.min(shown.length - 1, current + offset))]);
}

document.addEventListener('click', (event) => {
  const { target } = event;
  if (target.matches('[data-copy]')) copy(target);
  if (target.id === 'theme') toggleTheme();
  const cell = target.closest('.matrix a');
  if (!cell || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  choose(new URLSearchParams(cell.search));
  focusCard(shownCards()[0]);
});

if (form) {
  form.addEventListener('input', ({ target }) => {
    applyFilters();
    saveFilters({ isTyping: target.name === 'search' });
    scrollToMatches();
  });
  form.addEventListener('reset', (event) => {
    event.preventDefault();
    choose(new URLSearchParams());
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  addEventListener('popstate', followAddress);
  // Going to a fragment takes the focus away after `popstate`.
  addEventListener('hashchange', revealLinked);
  // A browser may put back what the form held before a reload, and the address is what counts.
  addEventListener('pageshow', followAddress);
  document.addEventListener('focusin', ({ target }) => {
    if (target.matches('.finding :focus-visible')) keepClearOfBar(target);
  });
  document.addEventListener('keydown', (event) => {
    const action = { '/': () => form.elements.search.focus(), j: () => moveFocus(1), k: () => moveFocus(-1) }[
      event.key
    ];
    const isTyping = event.target.matches('input, select, textarea');
    if (!action || event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
    event.preventDefault();
    action();
  });
}
