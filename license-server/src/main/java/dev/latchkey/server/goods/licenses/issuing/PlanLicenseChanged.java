package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.rules.LicenseId;

/**
 * Fired once a subscription's license has been revoked or given a new code, and again if an
 * observer failed.
 */
public record PlanLicenseChanged(LicenseId license) {}
