# All that building and testing need, for a user without root. See docs/install.md.
#   micromamba create -f environment.yml && micromamba activate mint     (or conda, or mamba)
name: mint
channels:
  - conda-forge
  - nodefaults
dependencies:
  - c-compiler
  - binutils
  - sysroot_linux-64 2.28 # programs then run on glibc 2.28 and later
  - make
  - pkg-config
  - cairo
  - freetype # cairo's pkg-config file needs this and the next
  - xorg-xorgproto
  - expat
  - glpk
  - gsl
  - igraph >=0.10
  - jansson
  - libarchive
  - libblas * *netlib # the reference BLAS, which starts no threads
  - libcurl
  - liblapacke
  - libsvm
  - libutf8proc
  - nettle
  - zlib
  # For the tests
  - cmocka
  - cxx-compiler
  - git
  - groff
  - jq
  - bzip2
  - xz
  - zip
  - zstd
  # For the tests of the Python package
  - python >=3.10
  - matplotlib-base
  - networkx
  - numpy
  - pandas
  - pytest
  - python-igraph
  - scikit-learn
  - scipy
