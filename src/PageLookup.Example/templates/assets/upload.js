const form = document.querySelector("#upload");
const outcome = form.querySelector("[role=status]");
let isSending = false;

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (isSending) {
    return;
  }

  isSending = true;
  outcome.replaceChildren();
  try {
    const response = await fetch(form.action, { method: "POST", body: new FormData(form) });
    if (response.ok) {
      showPicture((await response.json()).image_url);
    } else {
      showRefusal(response.status);
    }
  } catch {
    showRefusal("other");
  } finally {
    isSending = false;
  }
});

function showPicture(url) {
  // With the field empty, the second click of a double click sends nothing.
  form.reset();
  const address = Object.assign(document.createElement("p"), { className: "success", textContent: decodeURI(url) });
  outcome.append(address, Object.assign(new Image(), { src: url, alt: "" }));
}

function showRefusal(status) {
  const refusal = document.querySelector(`#refusal-${status}`) ?? document.querySelector("#refusal-other");
  outcome.append(refusal.content.cloneNode(true));
}
