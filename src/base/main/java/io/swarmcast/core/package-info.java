/** What every floor needs: settings, refusals and seeded randomness. */
@NullMarked
package io.swarmcast.core;

import org.jspecify.annotations.NullMarked;
