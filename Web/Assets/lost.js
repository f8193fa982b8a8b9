// Says at once when the server or this page's connection is lost, and reloads when the server is back.
(() => {
    const circuitLost = () => /components-reconnect-(show|failed|rejected|retrying)/.test(document.getElementById("components-reconnect-modal").className);
    let clock = "", clockAt = performance.now(), misses = 0, wasAway = false;

    const look = async () => {
        const answers = await fetch("pulse", { cache: "no-store", signal: AbortSignal.timeout(1000) }).then(reply => reply.ok, () => false);
        const shown = document.getElementById("clock")?.dataset.beat;
        if (shown !== clock || shown === undefined || document.hidden) {
            [clock, clockAt] = [shown, performance.now()];
        }

        misses = answers ? 0 : misses + 1;
        const frozen = performance.now() - clockAt > 4000;
        const lost = misses > 1 || circuitLost() || frozen;
        document.body.classList.toggle("lost", lost);
        wasAway = lost && (wasAway || misses > 1);
        if (answers && lost && (wasAway || /failed|rejected/.test(document.getElementById("components-reconnect-modal").className))) {
            location.reload();
            return;
        }

        setTimeout(look, 500);
    };
    look();
})();
