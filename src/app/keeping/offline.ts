import { say } from "../state/messages.ts";

/** The first pictures get the network and the processor before the rest of the page is fetched. */
const DELAY_MS = 1500;
const CHECK_EVERY_MS = 60 * 60 * 1000;

async function register(): Promise<void> {
  const { registerSW } = await import("virtual:pwa-register");
  const update = registerSW({
    onNeedRefresh() {
      // Nobody's lecture is interrupted: once the page has been touched, the new version waits to be asked for.
      if (navigator.userActivation?.hasBeenActive === false) void update();
      else
        say({
          tone: "note",
          text: "A new version is ready. Your work carries over.",
          cure: { label: "Reload", apply: () => void update() },
        });
    },
    onRegisteredSW(_, registration) {
      setInterval(() => void registration?.update().catch(() => {}), CHECK_EVERY_MS);
    },
  });
}

export function workOffline(): void {
  if (import.meta.env.PROD) setTimeout(() => void register().catch(() => {}), DELAY_MS);
}
