<p>le <i>chat</i> &amp; un chat</p>
