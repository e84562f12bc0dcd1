// A card is shown when every word of the search is one of its facts, or part of a name on it.
// A word such as ring:14 is looked for among the facts only, so that no name can pose as one.
const search = document.getElementById("search");
const cards = [...document.querySelectorAll("[data-words]")].map((element) => ({
  element,
  name: [...element.querySelectorAll("b")].map((b) => b.textContent.toLowerCase()).join(" "),
  facts: element.dataset.words.split(" "),
}));

function matches({ name, facts }, word) {
  const isFact = /^(ring|level|vertices|degrees|contract):/.test(word);
  return isFact ? facts.includes(word) : name.includes(word);
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const card of cards) {
    card.element.hidden = !words.every((word) => matches(card, word));
  }
  const configurations = cards.filter(({ element }) => element.matches("figure"));
  const shown = configurations.filter(({ element }) => !element.hidden);
  document.getElementById("shown").value = `${shown.length} of ${configurations.length}`;
}

search.addEventListener("input", filter);
filter();
