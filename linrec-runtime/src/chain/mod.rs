//! Lucas chains.
