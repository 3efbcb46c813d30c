//! Many terms at once.
