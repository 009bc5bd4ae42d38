/** The data folder: jobs, their work in progress, their files and the outbox, in SQLite. */
@NullMarked
package io.swarmcast.service.store;

import org.jspecify.annotations.NullMarked;
