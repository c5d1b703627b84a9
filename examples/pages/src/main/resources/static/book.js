const form = document.querySelector('form');

form.elements.remarks.addEventListener('input', event => {
  document.getElementById('left').textContent = 200 - event.target.value.length;
});

form.querySelector('[type=checkbox]').addEventListener('change', event => {
  document.getElementById('lunch-note').style.display = event.target.checked ? '' : 'none';
});

document.getElementById('ask').addEventListener('click', event => {
  fetch(event.target.dataset.url)
    .then(response => response.json())
    .then(places => {
      document.getElementById('places').textContent = places.free + ' places are free';
    });
});
