// Start the form once all its scripts are there, or say which is not. This one runs first and needs no other.
"use strict";

const missingScripts = [];

addEventListener("error", ({ target }) => target.src && missingScripts.push(target.getAttribute("src").split("?")[0]), true);
addEventListener("DOMContentLoaded", () => {
  document.getElementById("starting").hidden = true;
  try {
    if (missingScripts.length) throw new Error(missingScripts.join(", "));
    startForm();
  } catch (error) {
    const notice = document.getElementById("broken");
    notice.querySelector("code").textContent = error.message;
    notice.hidden = false;
    notice.scrollIntoView({ block: "nearest" });
  }
});
