const form = document.querySelector("#upload");
const outcome = form.querySelector("[role=status]");
const progress = form.querySelector("progress");
const controls = form.querySelectorAll("button, [type=file]");

form.addEventListener("submit", (event) => {
  event.preventDefault();

  // Unlike fetch, it tells how much has been sent.
  const request = new XMLHttpRequest();
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => (progress.value = loaded / total);
  request.onloadend = () => {
    setSending(false);
    controls[0].focus();
    if (request.status === 200) {
      showPicture(request.response.image_url);
    } else {
      showRefusal(request.status);
    }
  };
  request.open("POST", form.action);
  request.send(new FormData(form));
  outcome.replaceChildren();
  setSending(true);
});

function setSending(isSending) {
  progress.hidden = !isSending;
  progress.value = 0;
  controls.forEach((control) => (control.disabled = isSending));
}

function showPicture(url) {
  // With the field empty, the second click of a double click sends nothing.
  form.reset();
  const saved = document.querySelector("#saved").content.cloneNode(true);
  Object.assign(saved.querySelector("a"), { href: url, textContent: decodeURI(url) });
  outcome.append(saved, Object.assign(new Image(), { src: url, alt: "" }));
}

function showRefusal(status) {
  const refusal = document.querySelector(`#refusal-${status}`) ?? document.querySelector("#refusal-other");
  outcome.append(refusal.content.cloneNode(true));
}
