//! Holds the codec against the reference decoder, the corpus and its own promises.

mod awkward;
mod cells;
mod check;
mod clouds;
mod colours;
mod corpus;
mod focus;
mod hostile;
mod levels;
mod meshes;
mod methods;
mod overviews;
mod random;
mod repairs;
mod scattered;
mod shrink;
mod streams;
