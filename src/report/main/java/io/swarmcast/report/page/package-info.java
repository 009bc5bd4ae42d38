/** Pages without scripts, and their charts. */
@NullMarked
package io.swarmcast.report.page;

import org.jspecify.annotations.NullMarked;
