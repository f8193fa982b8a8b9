// The bytes come over the page's own connection.
window.saveFile = async (name, stream) => {
    const url = URL.createObjectURL(new Blob([await stream.arrayBuffer()]));
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
};

window.bringUp = id => {
    document.getElementById(id)?.focus({ preventScroll: true });
    window.scrollTo(0, 0);
};

// Returns before the dialog opens, so that the call from the server does not wait on it.
window.printSoon = () => { setTimeout(() => window.print()); };
