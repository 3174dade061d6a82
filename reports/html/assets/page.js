const form = document.querySelector('#filters');
const cards = [...document.querySelectorAll('.finding')];
const FILTERS = ['target', 'feature', 'level', 'status'];

function applyFilters() {
  const chosen = new FormData(form);
  const words = chosen.get('search').toLowerCase().split(/\s+/);
  for (const card of cards) {
    const text = card.textContent.toLowerCase();
    const isChosen = FILTERS.every((name) => [...card.dataset[name].split(' '), ''].includes(chosen.get(name)));
    card.hidden = !(isChosen && words.every((word) => text.includes(word)));
  }
  form.elements.count.value = `${cards.filter((card) => !card.hidden).length} of ${cards.length}`;
}

function show(filters) {
  form.reset();
  for (const [name, value] of Object.entries(filters)) form.elements[name].value = value;
  applyFilters();
}

function revealLinked() {
  const card = cards.find(({ id }) => `#${id}` === location.hash);
  if (card?.hidden) show({});
  card?.focus();
}

async function copy(button) {
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
  } catch {
    // The clipboard API is withheld from some pages that are opened from disk.
    const area = Object.assign(document.createElement('textarea'), { value: button.dataset.copy });
    button.after(area);
    area.select();
    document.execCommand('copy');
    area.remove();
    button.focus();
  }
  button.textContent = 'Copied';
  setTimeout(() => Object.assign(button, { textContent: 'Copy bug report' }), 1500);
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

function moveFocus(offset) {
  const shown = cards.filter((card) => !card.hidden);
  const current = shown.indexOf(document.activeElement.closest('.finding'));
  shown[Math.max(0, Math.min(shown.length - 1, current + offset))]?.focus();
}

document.addEventListener('click', ({ target }) => {
  const { showTarget, showFeature } = target.closest('[data-show-target]')?.dataset ?? {};
  if (showTarget) show({ target: showTarget, feature: showFeature });
  if (target.matches('[data-copy]')) copy(target);
  if (target.id === 'theme') toggleTheme();
});

if (form) {
  form.addEventListener('input', applyFilters);
  form.addEventListener('reset', () => setTimeout(applyFilters));
  form.addEventListener('submit', (event) => event.preventDefault());
  addEventListener('hashchange', revealLinked);
  document.addEventListener('keydown', (event) => {
    const action = { '/': () => form.elements.search.focus(), j: () => moveFocus(1), k: () => moveFocus(-1) }[
      event.key
    ];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target.matches('input, select')) return;
    event.preventDefault();
    action();
  });
  applyFilters();
  revealLinked();
}
