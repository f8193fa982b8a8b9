// Says at once when the server or this page's connection is lost, and reloads when the server is back.
(() => {
    const lateMs = 1500, frozenMs = 4000;
    const circuit = () => document.getElementById("components-reconnect-modal").className;
    let beat = "", beatAt = performance.now(), wasAway = false;

    const look = async () => {
        const shown = document.getElementById("clock")?.dataset.beat;
        if (shown !== beat || shown === undefined || document.hidden) {
            [beat, beatAt] = [shown, performance.now()];
        }

        // While the beat comes, the server is not asked.
        const silentMs = performance.now() - beatAt;
        const broken = /components-reconnect-(show|failed|rejected|retrying)/.test(circuit()) || silentMs > frozenMs;
        document.getElementById("lost").hidden = !(broken || (wasAway && silentMs > lateMs));
        if (!broken && silentMs <= lateMs) {
            wasAway = false;
        } else if (!await fetch("pulse", { cache: "no-store", signal: AbortSignal.timeout(1000) }).then(reply => reply.ok, () => false)) {
            wasAway = true;
        } else if (broken && (wasAway || /failed|rejected/.test(circuit()))) {
            location.reload();
            return;
        }

        setTimeout(look, 250);
    };
    look();
})();
