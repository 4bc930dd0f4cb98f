# A project of its own. It takes an installed poisim if there is one, and else builds the one that
# subprojects/poisim.wrap names. The subproject gets this project's build type.
project('decay', 'c', default_options: ['buildtype=release'])

executable('decay', 'decay.c', dependencies: dependency('poisim', version: '>=0.1'))
