// The text comes over the page's own connection, so a download needs no route of its own.
window.saveRevision = async (name, stream) => {
  const url = URL.createObjectURL(new Blob([await stream.arrayBuffer()], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
};
