"""Chromium, started without its own traffic and without the parts that no test looks at."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

PROGRAM = shutil.which("chromium") or shutil.which("chromium-browser")
needs_chromium = pytest.mark.skipif(not PROGRAM, reason="needs Chromium: there is none on PATH")

_FEATURES_OFF = [
    # Playwright turns these off too, but our list replaces its own.
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay",
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch",
    "SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning",
    # Each window would load pages for its address bar, and start a process in reserve.
    "InitialWebUI,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,WebUIOmniboxPopup,WebUIReloadButton",
    "SpareRendererForSitePerProcess",
]
_ARGUMENTS = [
    *("--disable-quic", "--disable-background-networking", "--disable-sync"),
    *("--disable-gpu", "--disable-software-rasterizer"),
    f"--disable-features={','.join(_FEATURES_OFF)}",
]


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=PROGRAM, args=_ARGUMENTS)
