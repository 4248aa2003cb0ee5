# The suite's Perl workload: counts the pairs of neighbouring words in a text, over and over.
use strict;
use warnings;

my ($path, $passes) = @ARGV;
for (1 .. $passes) {
    my %followers;
    my $last = '';
    open my $text, '<', $path or die "$path: $!";
    while (<$text>) {
        for my $word (split) {
            $followers{$last}{$word}++;
            $last = $word;
        }
    }
    print scalar(keys %followers), "\n";
}
