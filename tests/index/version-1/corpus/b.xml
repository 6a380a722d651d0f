<TEI><text><p>le <hi>ch</hi>at<note>le c&#339;ur</note> dort</p></text></TEI>
