"""One Chromium for all the tests of a process. Each test has contexts of its own, which share nothing."""

import asyncio
import os
import shutil
from contextlib import contextmanager

# The flag replaces Playwright's own, so the first three lines repeat its list.
# The last has what Chromium would load for each context: spare pages, and pages that make up its window.
FEATURES_OFF = """
    AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
    HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter NetworkTimeServiceQuerying OptimizationHints
    PaintHolding PreconnectToSearch SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning
    InitialWebUI PreloadTopChromeWebUI SpareRendererForSitePerProcess WebUIOmniboxAimPopup WebUIOmniboxPopup
"""
FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-audio-output"),
    f"--disable-features={','.join(FEATURES_OFF.split())}",
]


def program():
    names = ["chromium", "chromium-browser", "google-chrome", "chrome"]
    return os.environ.get("RAILOPS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


class Chromium:
    """Playwright's event loop counts as running only while a test has the browser, so other tests never meet it."""

    def __init__(self):
        from playwright.sync_api import sync_playwright  # slow to load

        self.playwright = sync_playwright().start()
        self.loop = asyncio.get_running_loop()
        try:
            self.browser = self.playwright.chromium.launch(executable_path=program(), args=FLAGS)
        finally:
            asyncio._set_running_loop(None)

    @contextmanager
    def lent(self):
        asyncio._set_running_loop(self.loop)
        try:
            yield self.browser
            close_contexts(self.browser)
        finally:
            asyncio._set_running_loop(None)

    def close(self):
        asyncio._set_running_loop(self.loop)
        self.browser.close()
        self.playwright.stop()


def close_contexts(browser):
    for context in browser.contexts:
        context.close()
