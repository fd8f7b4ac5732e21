package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.rules.LicenseId;
import dev.latchkey.server.sales.accounts.AccountId;

/** Fired once a subscription's license has been revoked. */
public record PlanLicenseRevoked(LicenseId license, AccountId account) {}
