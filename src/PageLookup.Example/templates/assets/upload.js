const form = document.querySelector("#upload");

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const response = await fetch(form.action, { method: "POST", body: new FormData(form) });
  const answer = await response.json();
  form.querySelector("[role=status]").textContent = answer.image_url ?? answer.status;
  if (answer.image_url) {
    form.after(Object.assign(new Image(), { src: answer.image_url, alt: "" }));
  }
});
