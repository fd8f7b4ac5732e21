/** The pages on which a buyer chooses: the list of apps, an app's page and a license's renewals. */
@NullMarked
package dev.latchkey.server.ui.shop.apps;

import org.jspecify.annotations.NullMarked;
