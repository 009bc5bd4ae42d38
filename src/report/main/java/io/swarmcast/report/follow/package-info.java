/** The files and pages of tracking and of anomalies. */
@NullMarked
package io.swarmcast.report.follow;

import org.jspecify.annotations.NullMarked;
