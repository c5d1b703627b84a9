const table = document.querySelector('table');

table.querySelectorAll('button').forEach(button => button.addEventListener('click', () => {
  if (!confirm('Cancel this booking?')) {
    return;
  }
  const request = new XMLHttpRequest();
  request.open('DELETE', button.dataset.url);
  request.setRequestHeader(table.dataset.csrfHeader, table.dataset.csrfToken);
  request.onload = () => request.status === 200 && button.closest('tr').remove();
  request.send();
}));
