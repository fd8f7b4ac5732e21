package dev.latchkey.server.goods.licenses.accounts;

import dev.latchkey.server.goods.licenses.rules.LicenseId;

/** Fired when a device signs in with a subscription's code. */
public record PlanLicenseSignedIn(LicenseId license) {}
