// A card is shown when every word of the search is one of its facts, or part of its name.
const search = document.getElementById("search");
const cards = [...document.querySelectorAll("#gallery figure")].map((figure) => ({
  figure,
  name: figure.querySelector("b").textContent.toLowerCase(),
  facts: figure.dataset.words.split(" "),
}));

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  let shown = 0;
  for (const { figure, name, facts } of cards) {
    figure.hidden = !words.every((word) => facts.includes(word) || name.includes(word));
    shown += !figure.hidden;
  }
  document.getElementById("shown").value = `${shown} of ${cards.length}`;
}

search.addEventListener("input", filter);
filter();
